import type { Frame, Step } from './model';
import type { Scope, Slots } from './scope';
import type { Node, VariableNode } from './syntax';

// The statements that loops are made of (SETA, AIF, AGO and ANOP on plain numbers) also get a form that runs without
// calling any closure, which is far faster. Whatever is unusual is left to the statement's step.

const LOAD = 0;
const ADD = 1;
const SUBTRACT = 2;
const MULTIPLY = 3;
const DIVIDE = 4;
/** Bit 3 marks a relation. The lower bits say whether it holds when the left side is greater, less or equal. */
const RELATION = 8;
const CODES = { '+': ADD, '-': SUBTRACT, '*': MULTIPLY, '/': DIVIDE, EQ: 9, LT: 10, LE: 11, GT: 12, GE: 13, NE: 14 };
/** Added to a code whose operand is a variable's slot and not a number. */
const VARIABLE = 16;
const JUMPS = -1;

const slotOf = ({ name, subscripts }: VariableNode, slots: Slots): number | undefined =>
  typeof name === 'string' && subscripts.length === 0 ? slots.of(name) : undefined;

function withOperand(code: number, node: Node, slots: Slots): number[] | undefined {
  if (node.kind === 'number') return [code, node.value];
  const slot = node.kind === 'variable' ? slotOf(node, slots) : undefined;
  return slot === undefined ? undefined : [code + VARIABLE, slot];
}

/** Only for an expression that can be worked from left to right. */
function codesOf(node: Node, slots: Slots): number[] | undefined {
  if (node.kind !== 'arithmetic' && node.kind !== 'compare') return withOperand(LOAD, node, slots);
  const last = withOperand(CODES[node.kind === 'compare' ? node.relation : node.operator], node.right, slots);
  return last && codesOf(node.left, slots)?.concat(last);
}

function withShortcut(step: Step, codes: number[] | undefined, slot: number | undefined): Step {
  return codes && slot !== undefined ? Object.assign(step, { shortcut: { codes, slot } }) : step;
}

export const quickAssignment = (step: Step, target: VariableNode, value: Node, slots: Slots): Step =>
  withShortcut(step, codesOf(value, slots), slotOf(target, slots));

/** The step must always branch to the same label. */
export const quickBranch = (step: Step, condition: Node, slots: Slots): Step =>
  withShortcut(step, codesOf(condition, slots), JUMPS);

export const NEVER: Node = { kind: 'number', value: 0 };
export const ALWAYS: Node = { kind: 'number', value: 1 };

/** Undefined if a variable holds no number, or if the arithmetic needs a closer look. */
function resultOf(codes: number[], variables: Scope['variables']): number | undefined {
  let result = 0;
  for (let at = 0; at < codes.length; at += 2) {
    const code = codes[at] & ~VARIABLE;
    const operand = codes[at] < VARIABLE ? codes[at + 1] : variables[codes[at + 1]]?.value;
    if (typeof operand !== 'number') return undefined;
    if (code === LOAD) result = operand;
    else if (code >= RELATION) result = (code >> (result === operand ? 0 : result < operand ? 1 : 2)) & 1;
    else if (code === DIVIDE) {
      if (operand <= 0) return undefined;
      result = (result / operand) | 0;
    } else {
      const exact = code === ADD ? result + operand : code === SUBTRACT ? result - operand : result * operand;
      result = exact | 0;
      if (result !== exact) return undefined;
    }
  }
  return result;
}

/** Runs statements for as long as their shortcuts serve, `steps` at most, and gives how many of those are left. */
export function takeShortcuts(frame: Frame, version: number, steps: number): number {
  const { scope } = frame;
  const { variables } = scope;
  const { models, end } = frame.body;
  let { next } = frame;
  let { branchesLeft } = scope;
  for (; steps > 0 && next < end; steps--) {
    const { shortcut, checkedAt, target } = models[next];
    if (shortcut === undefined || checkedAt !== version) break;
    const result = resultOf(shortcut.codes, variables);
    if (result === undefined) break;
    if (shortcut.slot !== JUMPS) {
      const variable = variables[shortcut.slot];
      if (variable?.type !== 'A' || variable.value === undefined) break;
      variable.value = result;
      next++;
    } else if (result === 0) next++;
    else if (target < 0 || branchesLeft <= 0) break;
    else {
      branchesLeft--;
      next = target;
    }
  }
  frame.next = next;
  scope.branchesLeft = branchesLeft;
  return steps;
}
