package org.subascent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** A JSON document as its numbers and strings, by pointers such as {@code /allocation/0/x}. */
record FlatJson(Map<String, Object> values) {
    static FlatJson parse(String text) {
        Map<String, Object> values = new LinkedHashMap<>();
        try (JsonParser json = new JsonFactory().createParser(ObjectReadContext.empty(), text)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token.isScalarValue()) {
                    values.put(
                            json.streamReadContext().pathAsPointer().toString(),
                            token.isNumeric() ? json.getDoubleValue() : json.getString());
                }
            }
        }
        return new FlatJson(values);
    }

    double number(String pointer) {
        assertThat(values).containsKey(pointer);
        return (Double) values.get(pointer);
    }

    String string(String pointer) {
        assertThat(values).containsKey(pointer);
        return (String) values.get(pointer);
    }
}
