interface Lesson {
  readonly title: string;
  readonly program: string;
  readonly needsSample?: boolean;
  /** How its result is best shown. */
  readonly view?: 'grid' | 'chart';
}

export const LESSONS: readonly Lesson[] = [
  {
    title: 'Messages',
    program: `# Vision works by sending messages to objects. A semicolon ends a statement.
# Change anything here and press Ctrl+Enter. Hover over a name to see what it does.

"tickerlens" toUpper printNL ;       # a plain message follows its object
(2 + 3 * 4) printNL ;                # arithmetic is as usual
1234.5 printWithCommasNL: 12.1 ;     # a message with a colon takes an argument

# A dot ends such a message, so that the next one goes to its answer.
"tickerlens" take: 6 . capitalize printNL ;
`,
  },
  {
    title: 'One security',
    needsSample: true,
    program: `# Every security of an open folder has a name. These are from the fictional sample.
# !name <- value makes a variable, which lasts from one run to the next.

!stock <- Named Security ALDR ;

stock name printNL ;
stock price printNL ;

# Inside do: [ ], names are messages to the object.
stock do: [ ticker print: 8 ; low print ; high print ; volume printWithCommasNL: 14.0 ] ;
`,
  },
  {
    title: 'Any date',
    needsSample: true,
    program: `# Every expression runs as of a date: today, unless you choose another.
# 20200316 is a day, 2003 the end of March 2020, and 20 the end of 2020.

20200316 evaluate: [ Named Security ALDR price printNL ] ;

# price is the value on that date. With a colon in front, :price is the whole history.
Named Security ALDR :price asOf: 2003 . printNL ;

# lag: looks back from the current date, which is called ^date.
20251231 evaluate: [ Named Security ALDR :price lag: 1 years . printNL ] ;
(20251231 asDate - 3 businessDays) formatUsingLongName printNL ;
`,
  },
  {
    title: 'Time series',
    needsSample: true,
    view: 'chart',
    program: `# Without a closing semicolon, the last value is the result.
# A list or time series can be shown as a grid or a chart: see the buttons below.

!dates <- 20160131 to: 20251231 by: 1 monthEnds ;

dates extract: [ price ] for: Named Security ALDR
`,
  },
  {
    title: 'Screening',
    needsSample: true,
    view: 'grid',
    program: `# A list sends a block [ ] to each of its elements, which is ^self there.
# extendBy: adds variables to them. Note the dot after each step.

Security masterList
  extendBy: [ !close <- price ; !gain <- ^self priceChangeFrom: 20241231 to: 20251231 ] .
  select: [ close > 50 && gain > 0 ] .
  sortDown: [ gain ] .
  first: 10
`,
  },
  {
    title: 'Groups',
    needsSample: true,
    view: 'chart',
    program: `# groupedBy: gives one element for each group, with its members in groupList.

Security masterList
  select: [ company sector isntDefault ] .
  groupedBy: [ company sector ] .
  extendBy: [
    !members <- groupList count ;
    !gain <- groupList average: [ ^self priceChangeFrom: 20241231 to: 20251231 ] ;
  ] .
  sortDown: [ gain ]
`,
  },
  {
    title: 'Scopes and NA',
    needsSample: true,
    program: `# A block that is sent to an element sees that element's messages, not your variables.
# ^my reaches the place where the block was written, and ^global the top level.

!limit <- 100 ;
Security masterList select: [ price > ^my limit ] . count printNL ;

# What is not available is NA. It passes through arithmetic, and statistics skip it.
!early <- Named Security ALDR :price asOf: 19991231 ;
(early * 2) printNL ;
early else: 0 . printNL ;
(4, NA, 8) average printNL ;
`,
  },
  {
    title: 'Your own messages',
    needsSample: true,
    program: `# A method is a block with a name. It works as of any date, and in report columns too.
# Its value is its last expression, so that one has no semicolon.

Security defineMethod: [ | gainOver: period | (price / (:price lag: period) - 1) * 100 ] ;

20251231 evaluate: [
  Security masterList
    extendBy: [ !gain <- ^self gainOver: 6 months ] .
    select: [ gain > 20 ] .
    do: [ name print: 28 ; gain printNL: 8.1 ] ;
] ;
`,
  },
  {
    title: 'Finding more',
    program: `# Any object can list what it understands. While typing, Ctrl+Space offers the same.

Security showMessageNamesContaining: "price" ;
newLine print ;
Security showInheritance ;
`,
  },
];
