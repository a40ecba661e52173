import Big from 'big.js';
import type { DataType } from './types';

export type DecimalType = Extract<DataType, { kind: 'DECIMAL' }>;

export const MAX_PRECISION = 38;

export function decimalType(precision: number, scale: number): DecimalType {
  return { kind: 'DECIMAL', precision, scale };
}

/** The DECIMAL that holds every value of an integer or decimal type. */
export function asDecimalType(type: DataType): DecimalType {
  switch (type.kind) {
    case 'DECIMAL':
      return type;
    case 'TINYINT':
      return decimalType(3, 0);
    case 'SMALLINT':
      return decimalType(5, 0);
    case 'INT':
      return decimalType(10, 0);
    default:
      return decimalType(19, 0);
  }
}

/** Past 38 digits the scale gives way, but not below six. */
export function boundedDecimalType(precision: number, scale: number): DecimalType {
  if (precision <= MAX_PRECISION) return decimalType(precision, scale);
  return decimalType(MAX_PRECISION, Math.max(MAX_PRECISION - (precision - scale), Math.min(scale, 6)));
}

export function toBig(value: number | bigint | Big): Big {
  return typeof value === 'object' ? value : new Big(String(value));
}

export function isZero(value: Big): boolean {
  return value.c[0] === 0;
}

/** Rounds half away from zero to the type's scale. What does not fit is NULL, as in Flink. */
export function fitDecimal(value: Big, type: DecimalType): Big | null {
  const rounded =
    value.c.length - value.e - 1 > type.scale ? value.round(type.scale, Big.roundHalfUp) : value;
  if (isZero(rounded)) return rounded.abs();
  return rounded.e < type.precision - type.scale ? rounded : null;
}

/** The number of digits that big.js divides to is a setting of the constructor, so division has its own. */
let Quotient: Big.BigConstructor | undefined;

/** Flink divides to 38 significant digits before it rounds to the result's scale. The divisor is not zero. */
export function divideDecimals(dividend: Big, divisor: Big): Big {
  Quotient ??= Big();
  Quotient.RM = Big.roundDown;
  Quotient.DP = Math.max(0, MAX_PRECISION + 2 - dividend.e + divisor.e);
  return new Big(new Quotient(dividend).div(divisor)).prec(MAX_PRECISION, Big.roundHalfUp);
}
