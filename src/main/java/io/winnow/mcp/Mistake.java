package io.winnow.mcp;

/** A call cannot be answered. The message goes to the model, so it says what to try. */
public final class Mistake extends RuntimeException {
    public Mistake(String message) {
        super(message, null, false, false);
    }
}
