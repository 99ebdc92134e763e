const ENGLISH = `a about above after again against all almost along already also although always am among an and another
any anyone anything are aren around as at be because been before being below between both but by can cannot could couldn
did didn do does doesn doing don done down during each either else enough etc even ever every few for from further get
gets got had hadn has hasn have haven having he her here hers herself him himself his how however i if in instead into is
isn it its itself just let ll many may me might more most much must my myself neither no nor not now of off often on once
one only onto or other others our ours ourselves out over own per quite rather re really same shall she should shouldn
since so some something still such than that the their theirs them themselves then there therefore these they this those
though through thus to too under until up upon us ve very via was wasn we well were weren what when where whether which
while who whom whose why will with within without won would wouldn yet you your yours yourself http https www`;

// Words that also mean something in English, such as "die", "son" and "car", are left to their low weight instead.
const EUROPEAN = `aber auch auf aus bei das dass dem den der des ein eine einem einen einer für ich im ist mit nach nicht
oder sich sie sind und von werden wie wir wird zu zum zur au aux avec ce ces cette dans de du elle en est et il la le les
mais ne nous ou pas qu que qui sont sur un une vous como con del el es esta este las lo los más para pero por se su sus
una da em não uma che di della een het`;

const RUSSIAN = `без бы был была были было быть вот все всё вы где да для до его ее её если есть еще ещё же за из или им
их как когда кто ли мы на над не нет ни но он она они оно от по под при со так также там то только ты уже чем что чтобы
эта эти это этот`;

const CHINESE = `的 了 和 是 在 与 或 及 我们 你们 他们 这个 那个 这些 一个 可以 因为 所以 但是 如果 以及 或者 没有 已经`;

export const STOP_WORDS: ReadonlySet<string> = new Set([ENGLISH, EUROPEAN, RUSSIAN, CHINESE].join(" ").split(/\s+/));
