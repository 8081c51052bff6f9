import { isSymbol, upperCase } from '../../source/characters';
import { splitOperands } from '../../source/quotes';
import { badParameter, badPrototype } from '../messages/conditional';
import { type Problem, problem } from '../problem';
import { Body } from './body';
import type { Model } from './model';
import { Slots } from './scope';
import { Variable } from './variable';

export interface Parameter {
  name: string;
  slot: number;
  /** A keyword's default. */
  standard: string;
}

/** A macro: its prototype and its body, whose statements are compiled as they are first reached. */
export class MacroDefinition {
  readonly name: string;
  readonly slots = new Slots();
  readonly label: Parameter | undefined;
  readonly positionals: (Parameter | undefined)[] = [];
  readonly keywords = new Map<string, Parameter>();
  /** Each keyword with its default. A parameter never changes, so all calls share these. */
  readonly defaults: { slot: number; variable: Variable }[];
  readonly body: Body;
  readonly prototype: Model;
  /** A mistake in the prototype. */
  fault: Problem | undefined;

  /** `start` is the index of the MACRO statement. */
  constructor(models: readonly Model[], start: number, structured: boolean) {
    const { last } = models[start];
    let index = Math.min(start + 1, last);
    while (index < last && (models[index].source.isComment || models[index].last >= 0)) index++;
    this.prototype = models[index];
    const { name, operands } = this.prototype.source;
    this.name = this.prototype.operation;
    if (index === last || !(isSymbol(this.name) || this.name.includes('&')))
      this.fault = problem(badPrototype).in('operation');
    this.label = name === '' ? undefined : this.parameter(name, '', problem(badParameter, name).in('name'));
    let at = 0;
    for (const text of operands === ',' ? [] : splitOperands(operands)) {
      const fault = problem(badParameter, text).at(at, at + text.length);
      const equals = text.indexOf('=');
      if (equals < 0) this.positionals.push(text === '' ? undefined : this.parameter(text, '', fault));
      else {
        const keyword = this.parameter(text.slice(0, equals), text.slice(equals + 1), fault);
        if (keyword) this.keywords.set(keyword.name, keyword);
      }
      at += text.length + 1;
    }
    this.defaults = [...this.keywords.values()].map(({ name, slot, standard }) => ({
      slot,
      variable: new Variable(name, 'parameter', standard),
    }));
    this.body = new Body(models, index + 1, last + 1, this.slots, structured);
  }

  private parameter(text: string, standard: string, fault: Problem): Parameter | undefined {
    const name = upperCase(text.slice(1));
    if (text.startsWith('&') && isSymbol(name) && !this.slots.byName.has(name)) {
      return { name, slot: this.slots.of(name), standard };
    }
    this.fault ??= fault;
    return undefined;
  }
}
