import type { RuleInfo, Severity } from '../block/definition';
import type { Connection, PortId } from '../document/document';
import type { System } from '../elaborate/system';

export interface Finding {
  /** What is wrong, then what to change. */
  readonly message: string;
  /** The instance to look at; empty for the design as a whole. */
  readonly instance: string;
  readonly port?: PortId;
  readonly parameter?: string;
  readonly connection?: Connection;
}

export interface Problem extends Finding {
  readonly rule: string;
  readonly severity: Severity;
}

export interface Rule extends RuleInfo {
  check(system: System): Iterable<Finding>;
}
