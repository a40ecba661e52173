package tideline;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.JsonNode;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.node.ArrayNode;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.node.JsonNodeFactory;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.node.ObjectNode;
import org.apache.flink.table.data.ArrayData;
import org.apache.flink.table.data.DecimalData;
import org.apache.flink.table.data.MapData;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.data.TimestampData;
import org.apache.flink.table.types.logical.ArrayType;
import org.apache.flink.table.types.logical.IntType;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.MapType;
import org.apache.flink.table.types.logical.MultisetType;
import org.apache.flink.table.types.logical.RowType;
import org.apache.flink.table.types.logical.utils.LogicalTypeChecks;
import org.apache.flink.table.utils.DateTimeUtils;

/** Writes Flink's values in the JSON forms of `tideline run --json`. */
final class ValuesOut {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final long LARGEST_EXACT = (1L << 53) - 1;
  private static final long DAY = 86_400_000;
  private static final DateTimeFormatter SECONDS = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss");

  private ValuesOut() {}

  static JsonNode field(RowData row, int index, LogicalType type, ZoneId zone) {
    if (row.isNullAt(index)) return NODES.nullNode();
    return value(RowData.createFieldGetter(type, index).getFieldOrNull(row), type, zone);
  }

  private static JsonNode value(Object value, LogicalType type, ZoneId zone) {
    if (value == null) return NODES.nullNode();
    return switch (type.getTypeRoot()) {
      case BOOLEAN -> NODES.booleanNode((Boolean) value);
      case TINYINT, SMALLINT, INTEGER, BIGINT -> whole(((Number) value).longValue());
      case FLOAT, DOUBLE -> approximate(Double.parseDouble(value.toString()));
      case DECIMAL -> decimal(((DecimalData) value).toBigDecimal());
      case ARRAY -> array((ArrayData) value, ((ArrayType) type).getElementType(), zone);
      case MAP -> map((MapData) value, ((MapType) type).getKeyType(), ((MapType) type).getValueType(), zone);
      case MULTISET -> map((MapData) value, ((MultisetType) type).getElementType(), new IntType(), zone);
      case ROW -> row((RowData) value, (RowType) type, zone);
      default -> NODES.textNode(text(value, type, zone));
    };
  }

  private static String text(Object value, LogicalType type, ZoneId zone) {
    return switch (type.getTypeRoot()) {
      case BINARY, VARBINARY -> "x'" + HexFormat.of().formatHex((byte[]) value) + "'";
      case DATE -> LocalDate.ofEpochDay((Integer) value).toString();
      case TIME_WITHOUT_TIME_ZONE -> time((Integer) value, Math.min(3, LogicalTypeChecks.getPrecision(type)));
      case TIMESTAMP_WITHOUT_TIME_ZONE -> timestamp(((TimestampData) value).toLocalDateTime(), type);
      case TIMESTAMP_WITH_LOCAL_TIME_ZONE ->
          timestamp(LocalDateTime.ofInstant(((TimestampData) value).toInstant(), zone), type);
      case INTERVAL_YEAR_MONTH -> DateTimeUtils.formatIntervalYearMonth((Integer) value);
      case INTERVAL_DAY_TIME ->
          ((Long) value < 0 ? "-" : "+") + Math.abs((Long) value) / DAY + " " + time(Math.abs((Long) value), 3);
      default -> value.toString();
    };
  }

  private static JsonNode whole(long value) {
    boolean exact = value >= -LARGEST_EXACT && value <= LARGEST_EXACT;
    return exact ? NODES.numberNode(value) : NODES.textNode(Long.toString(value));
  }

  private static JsonNode approximate(double value) {
    return Double.isFinite(value) ? NODES.numberNode(value) : NODES.textNode(Double.toString(value));
  }

  private static JsonNode decimal(BigDecimal value) {
    boolean exact = BigDecimal.valueOf(value.doubleValue()).compareTo(value) == 0;
    return exact ? NODES.numberNode(value.doubleValue()) : NODES.textNode(value.toPlainString());
  }

  private static String time(long millis, int digits) {
    LocalTime time = LocalTime.ofNanoOfDay(Math.floorMod(millis, DAY) * 1_000_000);
    return DateTimeFormatter.ofPattern("HH:mm:ss").format(time) + fraction(time.getNano(), digits);
  }

  private static String timestamp(LocalDateTime time, LogicalType type) {
    return SECONDS.format(time) + fraction(time.getNano(), Math.max(3, LogicalTypeChecks.getPrecision(type)));
  }

  private static String fraction(int nanos, int digits) {
    return digits == 0 ? "" : "." + Integer.toString(1_000_000_000 + nanos).substring(1, digits + 1);
  }

  private static ArrayNode array(ArrayData items, LogicalType element, ZoneId zone) {
    ArrayNode array = NODES.arrayNode();
    ArrayData.ElementGetter getter = ArrayData.createElementGetter(element.copy(true));
    for (int at = 0; at < items.size(); at++) array.add(value(getter.getElementOrNull(items, at), element, zone));
    return array;
  }

  private static JsonNode map(MapData entries, LogicalType keyType, LogicalType valueType, ZoneId zone) {
    ArrayNode keys = array(entries.keyArray(), keyType, zone);
    ArrayNode values = array(entries.valueArray(), valueType, zone);
    ObjectNode map = NODES.objectNode();
    for (int at = 0; at < keys.size(); at++) {
      JsonNode key = keys.get(at);
      map.set(key.isNull() || key.isBoolean() ? key.asText().toUpperCase(Locale.ROOT) : key.asText(), values.get(at));
    }
    return map;
  }

  private static JsonNode row(RowData fields, RowType type, ZoneId zone) {
    ObjectNode row = NODES.objectNode();
    for (int at = 0; at < type.getFieldCount(); at++) {
      row.set(type.getFieldNames().get(at), field(fields, at, type.getTypeAt(at), zone));
    }
    return row;
  }
}
