export * from './input-error';
export * from './numbers';
export * from './records';
export * from './text';
