package dotrank.runtime.lm;

/** The shape of a Llama model. */
public record LlamaConfig(
    int layers,
    int hiddenSize,
    int intermediateSize,
    int heads,
    int keyValueHeads,
    int headSize,
    int vocabularySize,
    int startToken,
    float normEpsilon,
    double ropeTheta,
    boolean tiedEmbeddings) {}
