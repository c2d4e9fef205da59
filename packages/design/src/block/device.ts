export type DeviceLine = 'machxo' | 'ice40' | 'nexus' | 'avant';

export interface Device {
  /** The part name as the design gives it, such as `LFCPNX-100`. */
  readonly name: string;
  /** The family code that Propel writes as DEVICE_FAMILY. */
  readonly family: string;
  readonly familyTitle: string;
  readonly line: DeviceLine;
}

export const DEFAULT_DEVICE = 'LFCPNX-100';

/** One part of each family. Any other part that starts with a family's prefix is accepted too. */
export const DEVICES: ReadonlyArray<Device & { readonly prefix: string }> = [
  { prefix: 'LFCPNX', name: 'LFCPNX-100', family: 'LFCPNX', familyTitle: 'CertusPro-NX', line: 'nexus' },
  { prefix: 'LFD2NX', name: 'LFD2NX-40', family: 'LFD2NX', familyTitle: 'Certus-NX', line: 'nexus' },
  { prefix: 'LIFCL', name: 'LIFCL-40', family: 'LIFCL', familyTitle: 'CrossLink-NX', line: 'nexus' },
  { prefix: 'LFMXO5', name: 'LFMXO5-25', family: 'LFMXO5', familyTitle: 'MachXO5-NX', line: 'nexus' },
  { prefix: 'LAV', name: 'LAV-AT-E70', family: 'LAV-AT', familyTitle: 'Avant', line: 'avant' },
  { prefix: 'LN2', name: 'LN2-CT-20', family: 'LN2-CT', familyTitle: 'Certus-N2', line: 'avant' },
  { prefix: 'LFMXO4', name: 'LFMXO4-110', family: 'LFMXO4', familyTitle: 'MachXO4', line: 'machxo' },
  { prefix: 'LCMXO3D', name: 'LCMXO3D-9400', family: 'MachXO3D', familyTitle: 'MachXO3D', line: 'machxo' },
  { prefix: 'LCMXO3LF', name: 'LCMXO3LF-6900', family: 'MachXO3LF', familyTitle: 'MachXO3LF', line: 'machxo' },
  { prefix: 'LCMXO3L', name: 'LCMXO3L-6900', family: 'MachXO3L', familyTitle: 'MachXO3L', line: 'machxo' },
  { prefix: 'LCMXO2', name: 'LCMXO2-7000', family: 'MachXO2', familyTitle: 'MachXO2', line: 'machxo' },
  { prefix: 'ICE40UP', name: 'iCE40UP5K', family: 'iCE40UP', familyTitle: 'iCE40 UltraPlus', line: 'ice40' },
];

export function findDevice(name: string): Device | undefined {
  const known = DEVICES.find(({ prefix }) => name.trim().toUpperCase().startsWith(prefix));
  return known && { name, family: known.family, familyTitle: known.familyTitle, line: known.line };
}

/** An unknown part is reported by a rule and treated like the default family, which restricts nothing. */
export function resolveDevice(name: string): Device {
  return findDevice(name) ?? { ...DEVICES[0], name };
}
