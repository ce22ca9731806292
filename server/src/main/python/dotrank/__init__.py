"""The `dotrank` command. The program is in Java, and this package only starts it."""
