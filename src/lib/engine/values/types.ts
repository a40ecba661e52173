export type IntegerKind = 'TINYINT' | 'SMALLINT' | 'INT' | 'BIGINT';

export interface Field {
  name: string;
  type: DataType;
}

/** Flink's logical types. `NULL` is the type of a bare NULL, which takes the type its place asks for. */
export type DataType = { notNull?: boolean } & (
  | { kind: 'NULL' | 'BOOLEAN' | IntegerKind | 'FLOAT' | 'DOUBLE' | 'DATE' }
  | { kind: 'DECIMAL'; precision: number; scale: number }
  | { kind: 'CHAR' | 'VARCHAR' | 'BINARY' | 'VARBINARY'; length: number }
  | { kind: 'TIME'; precision: number }
  | { kind: 'TIMESTAMP' | 'TIMESTAMP_LTZ'; precision: number }
  | { kind: 'INTERVAL_DAY_TIME' | 'INTERVAL_YEAR_MONTH' }
  | { kind: 'ARRAY' | 'MULTISET'; element: DataType }
  | { kind: 'MAP'; key: DataType; value: DataType }
  | { kind: 'ROW'; fields: Field[] }
  /** Only in scenarios, where the values of one column can differ in type. */
  | { kind: 'ANY' }
);

export const MAX_LENGTH = 2_147_483_647;

export const NULL_TYPE: DataType = { kind: 'NULL' };
export const BOOLEAN: DataType = { kind: 'BOOLEAN' };
export const INT: DataType = { kind: 'INT' };
export const BIGINT: DataType = { kind: 'BIGINT' };
export const DOUBLE: DataType = { kind: 'DOUBLE' };
export const STRING: DataType = { kind: 'VARCHAR', length: MAX_LENGTH };
export const DATE: DataType = { kind: 'DATE' };
export const TIMESTAMP_3: DataType = { kind: 'TIMESTAMP', precision: 3 };
export const TIMESTAMP_LTZ_3: DataType = { kind: 'TIMESTAMP_LTZ', precision: 3 };

export function isInteger(type: DataType): boolean {
  return type.kind === 'TINYINT' || type.kind === 'SMALLINT' || type.kind === 'INT' || type.kind === 'BIGINT';
}

export function isNumeric(type: DataType): boolean {
  return isInteger(type) || type.kind === 'DECIMAL' || type.kind === 'FLOAT' || type.kind === 'DOUBLE';
}

export function isString(type: DataType): boolean {
  return type.kind === 'CHAR' || type.kind === 'VARCHAR';
}

export function isTimestamp(
  type: DataType,
): type is Extract<DataType, { kind: 'TIMESTAMP' | 'TIMESTAMP_LTZ' }> {
  return type.kind === 'TIMESTAMP' || type.kind === 'TIMESTAMP_LTZ';
}

export function nullable(type: DataType): DataType {
  return type.notNull ? { ...type, notNull: false } : type;
}

export function notNull(type: DataType): DataType {
  return { ...type, notNull: true };
}

/** The type as Flink's DESCRIBE spells it, without NOT NULL. */
export function typeName(type: DataType): string {
  switch (type.kind) {
    case 'DECIMAL':
      return `DECIMAL(${type.precision}, ${type.scale})`;
    case 'VARCHAR':
      return type.length === MAX_LENGTH ? 'STRING' : `VARCHAR(${type.length})`;
    case 'VARBINARY':
      return type.length === MAX_LENGTH ? 'BYTES' : `VARBINARY(${type.length})`;
    case 'CHAR':
    case 'BINARY':
      return `${type.kind}(${type.length})`;
    case 'TIME':
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return `${type.kind}(${type.precision})`;
    case 'INTERVAL_DAY_TIME':
      return 'INTERVAL DAY TO SECOND';
    case 'INTERVAL_YEAR_MONTH':
      return 'INTERVAL YEAR TO MONTH';
    case 'ARRAY':
    case 'MULTISET':
      return `${type.kind}<${typeName(type.element)}>`;
    case 'MAP':
      return `MAP<${typeName(type.key)}, ${typeName(type.value)}>`;
    case 'ROW':
      return `ROW<${type.fields.map((field) => `\`${field.name}\` ${typeName(field.type)}`).join(', ')}>`;
    default:
      return type.kind;
  }
}
