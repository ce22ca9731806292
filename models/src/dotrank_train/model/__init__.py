"""The network, its settings and tokenizers, and the model folder. It reads no examples."""
