export * from './export-design';
export * from './exported-file';
