const known = new Map<string, string>();

/** The value of a variable of `theme.css`, for what CSS cannot style: canvases, the terminal and Monaco. */
export function themeValue(name: string): string {
  const root = document.documentElement;
  const key = `${root.dataset.theme} ${name}`;
  const value = known.get(key) ?? getComputedStyle(root).getPropertyValue(`--${name}`).trim();
  known.set(key, value);
  return value;
}
