package tideline;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.JsonNode;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.node.JsonNodeFactory;
import org.apache.flink.table.data.ArrayData;
import org.apache.flink.table.data.DecimalData;
import org.apache.flink.table.data.GenericArrayData;
import org.apache.flink.table.data.GenericMapData;
import org.apache.flink.table.data.GenericRowData;
import org.apache.flink.table.data.MapData;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.data.StringData;
import org.apache.flink.table.data.TimestampData;
import org.apache.flink.table.types.logical.ArrayType;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.MapType;
import org.apache.flink.table.types.logical.RowType;
import org.apache.flink.table.types.logical.utils.LogicalTypeChecks;
import org.apache.flink.table.utils.DateTimeUtils;

/** Reads a data cell's values as the types that Flink found in the DDL. */
final class ValuesIn {
  private ValuesIn() {}

  /** Fields are found by name in an object, and by position in an array. */
  static RowData row(JsonNode written, RowType type, ZoneId zone) {
    GenericRowData row = new GenericRowData(type.getFieldCount());
    for (int at = 0; at < row.getArity(); at++) {
      JsonNode field = written.isArray() ? written.get(at) : written.get(type.getFieldNames().get(at));
      row.setField(at, value(field, type.getTypeAt(at), zone));
    }
    return row;
  }

  static Instant instant(String text, ZoneId zone) {
    if (text.matches("-?\\d+")) return Instant.ofEpochMilli(Long.parseLong(text));
    String iso = text.replace(' ', 'T');
    if (iso.matches(".*T.*[-+Z].*")) return OffsetDateTime.parse(iso).toInstant();
    return LocalDateTime.parse(iso).atZone(zone).toInstant();
  }

  private static Object value(JsonNode written, LogicalType type, ZoneId zone) {
    if (written == null || written.isNull()) return null;
    String text = written.isContainerNode() ? written.toString() : written.asText();
    return switch (type.getTypeRoot()) {
      case CHAR, VARCHAR -> StringData.fromString(text);
      case BOOLEAN -> Boolean.valueOf(text.trim());
      case TINYINT -> Byte.valueOf(text.trim());
      case SMALLINT -> Short.valueOf(text.trim());
      case INTEGER -> Integer.valueOf(text.trim());
      case BIGINT -> Long.valueOf(text.trim());
      case FLOAT -> Float.valueOf(text);
      case DOUBLE -> Double.valueOf(text);
      case DECIMAL -> DecimalData.fromBigDecimal(
          new BigDecimal(text.trim()), LogicalTypeChecks.getPrecision(type), LogicalTypeChecks.getScale(type));
      case DATE -> (int) LocalDate.parse(text.trim()).toEpochDay();
      case TIME_WITHOUT_TIME_ZONE -> (int) (LocalTime.parse(text.trim()).toNanoOfDay() / 1_000_000);
      case TIMESTAMP_WITHOUT_TIME_ZONE -> timestamp(text, type, ZoneOffset.UTC);
      case TIMESTAMP_WITH_LOCAL_TIME_ZONE -> timestamp(text, type, zone);
      case ARRAY -> array(nested(text), ((ArrayType) type).getElementType(), zone);
      case MAP -> map(nested(text), (MapType) type, zone);
      case ROW -> row(nested(text), (RowType) type, zone);
      default -> throw new IllegalArgumentException(Tables.NO_ROWS + "with values of type " + type);
    };
  }

  private static TimestampData timestamp(String text, LogicalType type, ZoneId zone) {
    return DateTimeUtils.truncate(TimestampData.fromInstant(instant(text.trim(), zone)), LogicalTypeChecks.getPrecision(type));
  }

  private static JsonNode nested(String text) {
    try {
      return Judge.JSON.readTree(text);
    } catch (java.io.IOException error) {
      throw new IllegalArgumentException(error);
    }
  }

  private static ArrayData array(JsonNode written, LogicalType element, ZoneId zone) {
    List<Object> items = new ArrayList<>();
    written.forEach(item -> items.add(value(item, element, zone)));
    return new GenericArrayData(items.toArray());
  }

  private static MapData map(JsonNode written, MapType type, ZoneId zone) {
    Map<Object, Object> entries = new LinkedHashMap<>();
    written.fieldNames().forEachRemaining(name -> entries.put(
        value(JsonNodeFactory.instance.textNode(name), type.getKeyType(), zone),
        value(written.get(name), type.getValueType(), zone)));
    return new GenericMapData(entries);
  }
}
