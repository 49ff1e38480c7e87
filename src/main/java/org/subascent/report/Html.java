package org.subascent.report;

import org.subascent.io.output.TerminalText;

/** Builds markup. Tags and attribute names are ours; every text and attribute value is escaped. */
final class Html {
    private final StringBuilder markup = new StringBuilder();

    /** An element around whatever {@code content} adds. Attributes come as name, value, name, value. */
    Html element(String tag, Runnable content, String... attributes) {
        markup.append('<').append(tag);
        for (int k = 0; k < attributes.length; k += 2) {
            markup.append(' ').append(attributes[k]).append("=\"");
            text(attributes[k + 1]).markup.append('"');
        }
        markup.append('>');
        content.run();
        markup.append("</").append(tag).append(">\n");
        return this;
    }

    Html element(String tag, String text, String... attributes) {
        return element(tag, () -> text(text), attributes);
    }

    /** A titled part of the page, with a line on how to read it. */
    Html section(String title, String guide, Runnable content) {
        return element("section", () -> {
            element("h2", title).element("p", guide, "class", "guide");
            content.run();
        });
    }

    Html text(String text) {
        TerminalText.safe(text).chars().forEach(c -> {
            switch (c) {
                case '<' -> markup.append("&lt;");
                case '>' -> markup.append("&gt;");
                case '&' -> markup.append("&amp;");
                case '"' -> markup.append("&quot;");
                default -> markup.append((char) c);
            }
        });
        return this;
    }

    @Override
    public String toString() {
        return markup.toString();
    }
}
