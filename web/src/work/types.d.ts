// What is kept in the browser and in a copy of the page. Every later release must still read it.

/** The options by the names of their fields, with `course`, `question`, `dfa` and `ask`. What is not chosen is left out. */
type Fields = Record<string, string>;

/** Answers, with the text and the options that they were written for. */
interface Sheet {
  text: string;
  fields: Fields;
  answers: Answers;
}

interface Program {
  /** Empty if it has none. */
  name: string;
  text: string;
  fields: Fields;
  sheets: Sheet[];
  /** Where "Graph and steps" was left. */
  place: { solver?: string; step?: number };
  /** In milliseconds since 1970. */
  edited: number;
}

interface Handout {
  course?: string;
  programs: { name: string; text: string; fields: Fields }[];
}
