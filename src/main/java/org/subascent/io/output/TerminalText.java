package org.subascent.io.output;

import org.jline.utils.WCWidth;

/** Makes users' text safe to show on a terminal, and measures it there. */
public final class TerminalText {
    private static final String CUT = "...";

    private TerminalText() {}

    /** One line, with each control character written as a visible escape. */
    public static String safe(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (isControl(c)) {
                safe.append(escape(c));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }

    /** Whether a terminal obeys the character instead of showing it, which includes turning the text's direction. */
    static boolean isControl(int c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }

    /** The character as Java and JSON escape it. */
    static String escape(int c) {
        return "\\u" + Integer.toHexString(0x10000 | c).substring(1);
    }

    /** The columns that safe text takes: two for most East Asian characters, none for a combining accent. */
    static int width(String text) {
        return text.codePoints().map(c -> Math.max(0, WCWidth.wcwidth(c))).sum();
    }

    /** Cuts from the middle, since long names tend to differ at their ends. */
    public static String shorten(String text, int mostCharacters) {
        if (text.codePointCount(0, text.length()) <= mostCharacters) {
            return text;
        }
        int half = (mostCharacters - CUT.length()) / 2;
        return text.substring(0, text.offsetByCodePoints(0, half))
                + CUT
                + text.substring(text.offsetByCodePoints(text.length(), -half));
    }
}
