package org.subascent.io.input.robyn;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.subascent.io.table.InputException;
import org.subascent.io.table.JsonFile;
import org.subascent.io.table.Messages;
import org.subascent.io.table.NumberText;
import org.subascent.io.table.Source;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * A part of a JSON file that R wrote, where a single value may stand in a list of one.
 *
 * @param path the keys that lead to it, for messages
 * @param value a map, a list or text; null if it is absent
 */
record JsonNode(String file, String path, @Nullable Object value) {
    private static final int MOST_CHARS = 64_000_000;

    static JsonNode read(Path file, Consumer<String> warnings) {
        return JsonFile.read(Source.of(file), "a Robyn model", MOST_CHARS, warnings, parser -> {
            parser.nextToken();
            return new JsonNode(file.toString(), "", parse(parser));
        });
    }

    boolean exists() {
        return value != null;
    }

    JsonNode get(String key) {
        return new JsonNode(
                file, path.isEmpty() ? key : path + "." + key, single() instanceof Map<?, ?> map ? map.get(key) : null);
    }

    List<JsonNode> list() {
        if (value instanceof List<?> list) {
            return IntStream.range(0, list.size())
                    .mapToObj(k -> new JsonNode(file, path + "[" + (k + 1) + "]", list.get(k)))
                    .toList();
        }
        return exists() ? List.of(this) : List.of();
    }

    String text() {
        if (single() instanceof String text) {
            return text;
        }
        throw fault(exists() ? "needs one value" : "is missing");
    }

    String textOrEmpty() {
        return single() instanceof String text ? text : "";
    }

    double numberOrNaN() {
        return NumberText.likelyValue(textOrEmpty());
    }

    double amount() {
        double number = numberOrNaN();
        if (!(number >= 0 && Double.isFinite(number))) {
            throw fault("must be a finite number, 0 or more, but is " + Messages.quote(text()));
        }
        return number;
    }

    InputException fault(String reason) {
        return new InputException(file + ": " + path + " " + reason);
    }

    private @Nullable Object single() {
        return value instanceof List<?> list && list.size() == 1 ? list.get(0) : value;
    }

    private static @Nullable Object parse(JsonParser parser) {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> map = new HashMap<>();
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String key = parser.currentName();
                parser.nextToken();
                map.put(key, parse(parser));
            }
            return map;
        }
        if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> list = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                list.add(parse(parser));
            }
            return list;
        }
        return token == null || token == JsonToken.VALUE_NULL ? null : parser.getString();
    }
}
