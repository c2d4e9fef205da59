import { bitMask } from '@socsmith/base';

export type RegisterAccess = 'read-write' | 'read-only' | 'write-only' | 'write-1-to-clear';

export interface FieldSpec {
  readonly name: string;
  readonly lsb: number;
  readonly width: number;
  readonly description: string;
  /** What particular values mean. */
  readonly values?: Readonly<Record<number, string>>;
}

/** A 32-bit register. A read-only and a write-only one may share an offset. */
export interface RegisterSpec {
  readonly name: string;
  readonly offset: number;
  readonly access: RegisterAccess;
  readonly reset: number;
  readonly description: string;
  readonly fields: readonly FieldSpec[];
}

export function fieldValue(field: FieldSpec, registerValue: number): number {
  return ((registerValue >>> field.lsb) & bitMask(field.width)) >>> 0;
}

/** A register whose only field starts at bit 0. */
export function plainRegister(register: Omit<RegisterSpec, 'fields'>, field: string, width: number): RegisterSpec {
  return { ...register, fields: [{ name: field, lsb: 0, width, description: register.description }] };
}

export function flag(name: string, lsb: number, description: string): FieldSpec {
  return { name, lsb, width: 1, description };
}
