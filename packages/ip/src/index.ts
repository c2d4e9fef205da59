export * from './catalog';
export * from './templates/templates';
