import { UserError } from '../../protocol/errors.ts';
import type { Limits } from '../../protocol/limits.ts';
import { type Attempt, bestAttempt, type Question, type Run } from '../../protocol/run.ts';
import { cleanScript } from '../files/script.ts';
import { applyParameters, readParameters } from '../parameters/index.ts';
import { cleanRequest, type Plan, type RefineOrder } from './orders.ts';

const VALUE_LENGTH = 40;

/** An edit that was accepted is in the user's design, and running it again would make the change twice. */
const isApplied = (run: Run): boolean => run.target === 'open' && run.status === 'ok';

function chosenAttempt(parent: Run, number?: number): Attempt | undefined {
  if (number === undefined) return bestAttempt(parent) ?? parent.attempts.findLast((attempt) => attempt.script);
  const attempt = parent.attempts.find((one) => one.number === number && one.script);
  if (!attempt) throw new UserError(`Run ${parent.id} has no attempt ${number} with a script.`);
  return attempt;
}

/** The part that a change to this run starts from. A follow-up that came to nothing left it as it was. */
export function partOf(parent: Run, attemptNumber?: number): Run['base'] {
  if (isApplied(parent)) return null;
  const attempt = chosenAttempt(parent, attemptNumber);
  return attempt ? { script: attempt.script, requirements: parent.requirements ?? [] } : parent.base;
}

export function nothingToRun(parent: Run): UserError {
  return new UserError(
    isApplied(parent)
      ? `Run ${parent.id} is an edit that has been made. Describe a further change, or set its parameters in Fusion.`
      : `Run ${parent.id} has no script. Go on with it first, or describe the part again.`,
  );
}

function describeEdit(before: string, after: string): string {
  const earlier = new Map(readParameters(before).parameters.map(({ name, value }) => [name, JSON.stringify(value)]));
  const changes = readParameters(after).parameters.flatMap(({ name, value }) => {
    const text = JSON.stringify(value);
    if (!earlier.has(name) || earlier.get(name) === text) return [];
    return text.length > VALUE_LENGTH ? `a new ${name}` : `${name} = ${text}`;
  });
  if (changes.length) return `Set ${changes.join(', ')}`;
  return before === after ? 'Build it again' : 'Use the script as edited by hand';
}

function requestsSoFar(parent: Run): string[] {
  const cameToNothing = parent.base && !chosenAttempt(parent);
  if (cameToNothing) return parent.earlier_requests;
  const answers = parent.questions.filter(({ answer }) => answer).map(({ text, answer }) => `${text} ${answer}`);
  return [...parent.earlier_requests, [parent.request, ...answers].join(' ')];
}

function withAnswers(questions: Question[], { answers, request }: RefineOrder, limits: Limits): Question[] {
  if (request !== undefined) {
    // One reply in the user's own words, to all of the questions at once.
    const text = questions.map((one, i) => `(${i + 1}) ${one.text} [${one.default}, unless told]`).join(' ');
    return [{ text: `${text} In answer:`, default: '', choices: [], answer: cleanRequest(request, limits) }];
  }
  if (!answers) return questions;
  if (answers.length > questions.length) {
    throw new UserError(`There are ${answers.length} answers, but only ${questions.length} open questions.`);
  }
  return questions.map((question, i) => {
    const answer = answers[i]?.trim();
    return { ...question, answer: answer ? cleanRequest(answer, limits) : question.default };
  });
}

/** The same request again, from the furthest point that the run reached. */
function resume(parent: Run, order: RefineOrder, limits: Limits): Plan {
  if (isApplied(parent)) throw nothingToRun(parent);
  const { request, earlier_requests, base, selection, assumptions, requirements, looks } = parent;
  const isOpen = parent.questions.some((question) => question.answer === undefined);
  if (order.answers?.length && !isOpen) throw new UserError(`Run ${parent.id} has no open questions.`);
  const questions = isOpen ? withAnswers(parent.questions, order, limits) : parent.questions;
  const defaulted = questions.filter((one, i) => isOpen && one.answer === one.default && !order.answers?.[i]?.trim());
  const last = parent.attempts.at(-1);
  const attempt =
    order.attempt === undefined && last?.status === 'written' ? last : chosenAttempt(parent, order.attempt);
  return {
    start: {
      ...{ request, earlier_requests, base, selection, requirements, looks, questions },
      assumptions: [...assumptions, ...defaulted.map((one) => `${one.text} ${one.default}`)],
    },
    given: attempt && { script: attempt.script, verdict: attempt.verdict },
    usesModel: order.attempt === undefined,
  };
}

async function change(parent: Run, order: RefineOrder, limits: Limits): Promise<Plan> {
  const base = partOf(parent, order.attempt);
  const earlier_requests = requestsSoFar(parent);
  const request = order.request === undefined ? undefined : cleanRequest(order.request, limits);
  if (request && order.script === undefined && !order.values) {
    return { start: { request, earlier_requests, base }, usesModel: true };
  }

  const source = order.script === undefined ? base?.script : cleanScript(order.script, limits);
  if (source === undefined || isApplied(parent)) throw nothingToRun(parent);
  const script = await applyParameters(source, order.values ?? {}, { limits });
  const edit = describeEdit(base?.script ?? '', script);
  const requirements = base?.requirements ?? [];
  if (request) {
    return {
      start: { request, earlier_requests: [...earlier_requests, edit], base: { script, requirements } },
      usesModel: true,
    };
  }
  return {
    start: { request: edit, earlier_requests, base, requirements },
    given: { script, overridesRequirements: true },
    usesModel: false,
  };
}

/** Fusion and the store can't be changed in one step, so a run that stops between the two may have made its edit. */
function refuseDoubtfulEdit(parent: Run): void {
  const accepted = parent.attempts.find((attempt) => attempt.status === 'accepted');
  if (parent.target !== 'open' || isApplied(parent) || !accepted) return;
  throw new UserError(
    `Run ${parent.id} stopped just as its edit was accepted, so the edit may be in your design. Look at the timeline. ` +
      `If it is there, ask for any further change as a new edit. If not, go on from attempt ${accepted.number} (--attempt).`,
  );
}

/** The run that goes on from `parent`. */
export async function planFollowUp(parent: Run, order: RefineOrder, limits: Limits): Promise<Plan> {
  if (order.attempt === undefined) refuseDoubtfulEdit(parent);
  const isAnswer = parent.questions.some((question) => question.answer === undefined);
  const isChange = order.script !== undefined || order.values || (order.request !== undefined && !isAnswer);
  const plan = isChange ? await change(parent, order, limits) : resume(parent, order, limits);
  if (order.images?.length && (plan.given || plan.start.requirements)) {
    throw new UserError('Say what to change along with the picture, as in "make the handle like this".');
  }
  const { id, target, title, print_profile } = parent;
  return { ...plan, start: { parent: id, target, title, print_profile, ...plan.start } };
}
