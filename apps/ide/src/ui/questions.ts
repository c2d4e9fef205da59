import { create } from 'zustand';

export interface Answer<T> {
  readonly value: T;
  readonly label: string;
  /** An answer with a description is drawn as a card, one without as a button. */
  readonly description?: string;
  readonly primary?: boolean;
}

export interface Question<T> {
  readonly title: string;
  readonly message: string;
  readonly details?: readonly string[];
  readonly answers: readonly Answer<T>[];
}

export interface OpenQuestion extends Question<unknown> {
  /** No index means cancelled. */
  close(index?: number): void;
}

export const useQuestion = create<{ readonly question?: OpenQuestion }>(() => ({}));

/** Asks in a modal dialog. Undefined means that the user cancelled. */
export function ask<T>(question: Question<T>): Promise<T | undefined> {
  useQuestion.getState().question?.close();
  return new Promise((resolve) => {
    const close = (index?: number): void => {
      useQuestion.setState({ question: undefined });
      resolve(index === undefined ? undefined : question.answers[index].value);
    };
    useQuestion.setState({ question: { ...question, close } });
  });
}
