import type { Device, Resources } from '@socsmith/design';
import type { McParameters } from './parameters';

type Figures = readonly [luts: number, registers: number];

interface ResourceTable {
  readonly ebr: number;
  readonly core: Figures;
  /** The core with just this option. */
  readonly with: Partial<Record<'PIC_ENABLE' | 'TIMER_ENABLE' | 'DEBUG_ENABLE' | 'C_EXT', Figures>>;
  readonly withCAndM?: Figures;
}

function table(
  ebr: number,
  core: Figures,
  pic: Figures,
  timer: Figures,
  debug: Figures,
  c: Figures,
  withCAndM?: Figures,
): ResourceTable {
  return { ebr, core, with: { PIC_ENABLE: pic, TIMER_ENABLE: timer, DEBUG_ENABLE: debug, C_EXT: c }, withCAndM };
}

// RISC-V MC user guide, appendix A: without caches, then with.
const TABLES: Readonly<Record<string, readonly ResourceTable[]>> = {
  MachXO3D: [table(4, [1450, 806], [1559, 845], [1844, 955], [1726, 1108], [1738, 860])],
  LIFCL: [
    table(2, [1620, 821], [1789, 859], [2103, 959], [1979, 1194], [1911, 830], [2417, 1172]),
    table(16, [3372, 1423], [3568, 1479], [3753, 1574], [3687, 1810], [3711, 1551], [4133, 1879]),
  ],
  'LAV-AT': [
    table(2, [2015, 867], [2097, 886], [2456, 979], [2376, 1268], [2202, 860], [2731, 1284]),
    table(18, [3340, 1364], [3437, 1406], [3857, 1548], [3708, 1806], [3671, 1546], [4431, 1861]),
  ],
  LFCPNX: [
    table(2, [1978, 834], [2105, 886], [2446, 990], [2304, 1218], [2288, 896], [2790, 1185]),
    table(20, [3031, 1461], [3391, 1505], [3812, 1607], [3667, 1854], [3691, 1613], [4334, 2007]),
  ],
};

/** The guide lists options one at a time; adding up their costs is our estimate. */
export function mcResources(parameters: McParameters, device: Device): Resources {
  const figures = TABLES[device.family]?.[Number(parameters.CACHE_ENABLE)];
  if (!figures) return {};
  const options = { ...figures.with, ...(parameters.M_EXT && { C_EXT: figures.withCAndM }) };
  const total = (column: 0 | 1): number =>
    Object.entries(options)
      .filter(([name]) => parameters[name as keyof McParameters])
      .reduce((sum, [, row = figures.core]) => sum + row[column] - figures.core[column], figures.core[column]);
  return { luts: total(0), registers: total(1), ebr: figures.ebr, dsp: parameters.M_EXT ? 6 : 0 };
}
