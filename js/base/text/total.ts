/** Text that starts with a word for a total. */
export const TOTAL: RegExp =
  /^[^\p{L}\p{N}]*(?:(?:grand |sub-?|gesamt)?(?:totaa?l[es]?|sum|summ[ae])|gesamt|итого|合计|合計)(?![\p{L}\p{N}])/iu;
