import { findDevice, type Instance, type System } from '@socsmith/design';
import { instanceMacros, macroPrefix } from './instance-macros';
import { type Macro, type MacroGroup, writeMacros } from './macros';
import { banner } from './source-text';

const GUARD = 'SYS_PLATFORM_H';
/** Firmware tests these with #ifdef, so they must stay undefined when the CPU lacks the extension. */
const EXTENSION_MACROS: Readonly<Record<string, string>> = { a: 'INST_A_EXT', c: 'INST_C_EXT', m: 'INST_M_EXT' };

export function platformHeader(system: System, cpu: Instance): string {
  const described = [...system.instances.values()]
    .map((instance) => ({ instance, macros: instanceMacros(system, cpu, instance) }))
    .filter(({ macros }) => macros.length > 0);
  const groups: MacroGroup[] = [
    { title: 'Device', macros: deviceMacros(system) },
    { title: 'Instruction set', macros: extensionMacros(cpu) },
    { title: "Propel's templates test this", macros: [{ name: 'REG_TEST_ENABLE', value: '0' }] },
    ...described.map(({ instance, macros }) => ({ title: `${instance.name}: ${instance.definition.title}`, macros })),
  ];
  const instances = described.map(({ instance }) => instance);
  const aliases = { title: 'Macro prefixes, by type of block', macros: typeAliases(instances, groups) };
  const body = writeMacros([...groups, aliases], [GUARD, ...Object.values(EXTENSION_MACROS)]);
  return `${banner('Addresses, interrupts and parameters', system, cpu)}

#ifndef ${GUARD}
#define ${GUARD}

${body}

#endif
`;
}

function deviceMacros({ device }: System): Macro[] {
  const family = { name: 'DEVICE_FAMILY', value: `"${device.family}"` };
  // The part name is free text. It becomes a macro only when it looks like a part of a known family.
  const part = device.name.trim().replaceAll('-', '_');
  const isPart = findDevice(device.name) && /^\w*\d\w*$/.test(part);
  return isPart ? [family, { name: part, value: '', optional: true }] : [family];
}

function extensionMacros(cpu: Instance): Macro[] {
  const letters = /^rv32([a-y]*)/.exec(cpu.processor?.isa ?? '')?.[1] ?? '';
  return Object.entries(EXTENSION_MACROS)
    .filter(([letter]) => letters.includes(letter))
    .map(([, name]) => ({ name, value: '' }));
}

/** `GPIO_INST_1` expands to the prefix of the second GPIO, for firmware that pastes tokens. */
function typeAliases(instances: readonly Instance[], groups: readonly MacroGroup[]): Macro[] {
  const prefixes = new Set(instances.map(macroPrefix));
  const defined = new Set(groups.flatMap(({ macros }) => macros.map(({ name }) => name)));
  return instances
    .map((instance) => {
      const index = instances.filter(({ definition }) => definition === instance.definition).indexOf(instance);
      const name = `${instance.definition.id.toUpperCase()}_INST_${index}`;
      return { name, value: macroPrefix(instance), optional: true };
    })
    .filter(({ name, value }) => !prefixes.has(name) && !defined.has(value));
}
