package io.winnow.input;

import io.winnow.input.fault.Quote;
import io.winnow.input.record.FieldIndex;
import io.winnow.input.record.FieldIndex.Ref;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.schema.InputSettings;
import io.winnow.input.schema.ReadContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Warns of fields that the settings name and the first items lack, since a misspelt name would pass unseen. */
final class NamedFields {
    private final Map<String, String> settingByField = new TreeMap<>();

    private NamedFields(ReadContext context) {
        InputSettings settings = context.settings();
        addAll("a constraint", context.requirements().labels());
        add("input.id", settings.id());
        add("input.time", settings.time());
        add("input.weight", settings.weight());
        add("input.level", settings.level());
        add("input.text", settings.text());
        add("input.tokens", settings.tokens());
        addAll("input.vector", settings.vector());
        addAll("input.drop", settings.drop());
    }

    static void noteAbsent(Records records, ReadContext context) {
        Map<String, String> absent = new NamedFields(context).settingByField;
        List<Fields> sample = absent.isEmpty() ? List.of() : records.sample();
        Map<List<String>, FieldIndex> indexes = new HashMap<>();
        for (Fields record : sample) {
            FieldIndex index = indexes.computeIfAbsent(record.names(), FieldIndex::new);
            absent.keySet().removeIf(field -> isIn(index.find(field), record));
        }
        String instead = sample.isEmpty()
                ? ", but the first items are lines or bare arrays, which have no fields, and were read whole"
                : ", but the first items have only " + Quote.all(sample.get(0).names());
        Map<String, List<String>> fieldsBySetting = new TreeMap<>();
        absent.forEach((field, setting) -> fieldsBySetting
                .computeIfAbsent(setting, key -> new ArrayList<>())
                .add(field));
        fieldsBySetting.forEach((setting, fields) -> context.note(setting + " names " + Quote.all(fields) + instead));
    }

    private static boolean isIn(@Nullable Ref field, Fields record) {
        return field != null && field.in(record) != null;
    }

    private void add(String setting, @Nullable String field) {
        if (field != null) {
            settingByField.put(field, setting);
        }
    }

    private void addAll(String setting, @Nullable Collection<String> fields) {
        if (fields != null) {
            fields.forEach(field -> add(setting, field));
        }
    }
}
