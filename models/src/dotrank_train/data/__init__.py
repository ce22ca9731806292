"""From source code to labelled examples and arrays, through `dotrank`. It knows no network."""
