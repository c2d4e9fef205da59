import { messageOf } from '@socsmith/base';
import { create } from 'zustand';

export interface Toast {
  readonly severity: 'error' | 'info';
  readonly message: string;
}

const MAX_TOASTS = 3;
const LIFETIME_MS = { info: 5000, error: 15_000 };

export const useToasts = create<{ readonly toasts: readonly Toast[] }>(() => ({ toasts: [] }));

export function dismissToast(toast: Toast): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((other) => other !== toast) }));
}

export function showToast(severity: Toast['severity'], message: string): void {
  const toast = { severity, message };
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter((other) => other.message !== message), toast].slice(-MAX_TOASTS),
  }));
  setTimeout(() => dismissToast(toast), LIFETIME_MS[severity]);
}

export function reportError(error: unknown): void {
  showToast('error', messageOf(error));
}
