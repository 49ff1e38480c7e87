package org.subascent.io;

import java.util.ArrayList;
import java.util.function.Consumer;
import java.util.HashMap;
import java.io.IOException;
import java.util.List;
import java.util.Map;

import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;

/** Reads tables. */
final class TableReader {
    private TableReader() {}

    static Map<String, Table> readAll(Map<String, Source> sources, Settings settings, Consumer<String> warnings) {
        Map<String, Table> tables = new HashMap<>();
        sources.forEach((name, source) -> tables.put(name, read(source, Schema.named(name), settings, warnings)));
        return tables;
    }

    static Table read(Source source, Schema schema, Settings settings, Consumer<String> warnings) {
        try (Reader text = TextDecoder.open(source, settings.get("encoding"), warnings)) {
            StringWriter all = new StringWriter();
            text.transferTo(all);
            Rows rows = new DelimitedRows(new StringReader(all + "\n\n"), ',', 1);
            Row header = new Row();
            rows.next(header);
            List<Layout.Binding> bindings = new ArrayList<>();
            for (Schema.Field field : schema.fields()) {
                int cell = header.texts().indexOf(field.key());
                if (cell >= 0) {
                    bindings.add(new Layout.Binding(cell, field.key(), field.key(), field.numeric(), field.required()));
                } else if (field.required()) {
                    throw new InputException(source.name() + ": has no column " + field.key());
                }
            }
            for (int cell = 1; schema.is(Schema.FEATURES) && cell < header.size(); cell++) {
                bindings.add(new Layout.Binding(cell, Layout.featureKey(cell - 1), header.text(cell), true, true));
            }
            Layout layout = new Layout(bindings, header.size(), true);
            return new TableBody(schema, layout, new Locator(source.name(), false), settings, warnings).read(rows, true);
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }
}
