/** The nodes that only scenarios have. */
export type ScenarioNode = never;
