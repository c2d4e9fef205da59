export * from './assemble';
export * from './random-program';
