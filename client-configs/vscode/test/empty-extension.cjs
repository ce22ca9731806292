// Stands for an extension of which only the id matters.
exports.activate = () => undefined;
