import { create } from 'zustand';
import { messageOf } from '../../base/format';

const PASSING_MS = 7000;

export interface Notice {
  text: string;
  /** A passing notice leaves by itself. */
  tone: 'passing' | 'lasting' | 'problem';
  action?: { label: string; run: () => void };
}

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export const dismiss = (notice: Notice): void =>
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));

export const withdraw = (text: string): void =>
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.text !== text) }));

/** An Undo belongs to the project that it was offered in. */
export const withdrawUndos = (): void =>
  useNotices.setState(({ notices }) => ({ notices: notices.filter(({ action }) => action?.label !== 'Undo') }));

export function notify(text: string, tone: Notice['tone'] = 'passing', action?: Notice['action']): void {
  const notice = { text, tone, action };
  useNotices.setState(({ notices }) => ({ notices: [...notices.filter((other) => other.text !== text), notice] }));
  if (tone === 'passing') setTimeout(() => dismiss(notice), PASSING_MS);
}

export const notifyFailure = (error: unknown): void => notify(messageOf(error), 'problem');
