package io.winnow.core.excerpt;

/** What is measured of a build's line besides its marks. Each has a weight in weights.txt. */
enum Clue {
    TROUBLE,
    /** The logarithm of the trouble that has carried down to it, through one message. */
    IN_MESSAGE,
    /** The same for trouble some way above it, just below it, and some way below it. */
    BELOW_TROUBLE,
    JUST_ABOVE_TROUBLE,
    ABOVE_TROUBLE,
    /** The logarithm of how many lines nearby tell of progress or success. */
    AMID_ROUTINE,
    /** The logarithm of the lines between it and the end of its step. */
    DISTANCE_TO_END,
    /** The same, without the lines of other messages: forty errors do not put the first further from the end. */
    CALM_DISTANCE_TO_END,
    /** The logarithm of the trouble between it and the end of its step, and between the step's start and it. */
    TROUBLE_AFTER,
    TROUBLE_BEFORE,
    /** It came before the step that failed. Where that step's start is unknown: the logarithm of the commands since. */
    IN_EARLIER_STEP,
    COMMANDS_AFTER,
    IN_STEP_THAT_PASSED,
    AFTER_FIRST_FAILURE,
    AFTER_LAST_FAILURE,
    /** The logarithms of how many lines its kind has, and of which of them it is. */
    COMMON,
    REPEATED,
    INDENTED,
    /** It has no letter or digit. */
    RULE,
    LENGTH
}
