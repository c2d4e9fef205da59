export * from './image';
export * from './limits';
export * from './parse-firmware';
export * from './symbol-at';
