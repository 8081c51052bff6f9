export const COMMAND = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl+';
export const RUN_KEYS = `${COMMAND}Enter`;
export const STOP_KEYS = `${COMMAND}.`;
