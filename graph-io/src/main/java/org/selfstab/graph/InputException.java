package org.selfstab.graph;

/** Bad input, or a limit refused. The message is written for the user: it names the cause, and any file and line. */
public class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
