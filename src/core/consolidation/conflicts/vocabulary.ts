export const listOf = (words: string): string[] => words.trim().split(/\s+/);
const setOf = (words: string): ReadonlySet<string> => new Set(listOf(words));

/** Words that end a statement's subject. */
export const VERBS = setOf(`is are was were be been being am has have had do does did will would shall should can could
  may might must ist sind wird werden hat est sont es son está están é são è sono zijn 是 为 為 は が`);

export const PREPOSITIONS = setOf(`in on at by for from to of with as into onto per via through during about across
  within than upon along around until since toward towards`);

/** Words that carry no fact of their own. */
export const FILLERS =
  setOf(`a an the and or but so then this that these those there here it its it's they them their he
  him his she her we us our you your i my me who whom whose which what where some any each every all both such very just
  now currently still already yet really quite also too however well s someone somebody something anyone anything ever
  other another please der die das den dem ein eine einen einem einer und le la les l un une des du de d et ne n el los
  las una y o os um uma il lo het een 的 了 地 得 会 會 被`);

export const NEGATIONS = setOf(`not no never nobody none nothing neither cannot without nicht kein keine keinen keinem
  keiner nie niemals pas jamais aucun aucune nunca ningún ninguna não non niet geen nooit inte ikke не нет никогда
  不 没 沒 未 无 無 非 勿`);

/** Words after which a statement holds only in some cases. */
export const CONDITIONS = setOf("if when whenever unless while once except otherwise wenn falls si se 若 如");

/** A number after one of these names a thing; it measures nothing. */
export const NUMBERED =
  setOf(`step phase stage part chapter section figure fig table item option example case level tier
  round week day sprint milestone issue ticket pr task test scenario question lesson episode season volume appendix
  priority plan method solution problem fix attempt run schritt étape paso fase 第 骤 段 案`);

/** A statement that opens like this is one entry among many, so others like it do not contradict it. */
export const ENTRY_OPENERS = setOf(`see cf refer read check visit learn related example examples e.g fix fixed fixes add
  added adds remove removed removes update updated implement implemented create created test tested verify improved
  install installed import try alias aliases also`);

export const INSTRUCTING = setOf("you your click select choose press tap type enter download drag");

/** Words that make a statement an addition to others. */
export const ADDITIONS = setOf("also too additionally alternatively another auch aussi también 也 还");

/** Verbs that take many objects at once: supporting one thing does not rule out another. */
export const OPEN_ENDED = setOf(`support supports supported include includes including contain contains like see accepts
  provides offers handles exports met called call released appeared appears starred stars
  performed worked available filmed sold visited studied featured`);

/** Common verbs, to find where a subject ends in a sentence that has no auxiliary. */
export const PLAIN_VERBS = setOf(`use uses expire expires take takes run runs require requires need needs cost costs
  store stores return returns default defaults last lasts start starts end ends listen listens live lives work works own
  owns meet meets send sends hold holds keep keeps go goes get gets make makes support supports allow allows ship ships
  lead leads won took ran made became began wrote went came gave grew fell fled flew drove rode sang spoke taught bought
  brought caught fought chose drew stood spent`);

const SYNONYMS = `expire expiry expiration|use utilize employ|begin start commence|need require|buy purchase
  |big large huge|small little tiny|child kid children|man men guy|woman women lady|person people|max maximum|min minimum
  |config configuration|app application|doc documentation|repo repository|db database|postgres postgresql
  |kubernetes k8s|javascript js|typescript ts|american usa u.s america|british uk britain|film movie|cut slice chop
  |make made|write wrote written|win won|sell sold|take took taken|run ran|hold held|build built|become became`;

export const SYNONYM_GROUPS: readonly string[][] = SYNONYMS.split("|").map(listOf);

/** In each line, the words before the slash mean the opposite of those after it. */
const OPPOSITES = `enabled activated 启用 开启 有効 aktiviert activé activado / disabled deactivated 禁用 关闭 停用 無効 deaktiviert désactivé desactivado
  true yes / false
  mandatory compulsory required 必需 必须 必須 / optional 可选 任意
  allowed permitted 允许 許可 erlaubt / forbidden prohibited banned denied blocked disallowed 禁止 verboten
  accepted approved / rejected refused declined
  passed succeeded success successful 成功 / failed failure 失败 失敗
  included / excluded
  present / absent missing
  open / closed shut
  public / private
  visible shown / hidden
  working / broken
  complete done finished / pending incomplete
  online / offline
  synchronous sync / asynchronous async
  increase rise rose grew gained / decrease fell declined reduced dropped
  faster quicker / slower
  fast quick quickly rapidly / slow slowly
  higher / lower
  high / low
  highest / lowest
  larger bigger greater / smaller
  largest biggest / smallest
  large big huge / small tiny
  longer / shorter
  longest / shortest
  long tall / short
  more / less fewer
  most / least
  many / few
  better / worse
  best greatest finest / worst
  good positive favorable favourable acclaimed praised / bad negative poor unfavorable panned criticized
  easy / difficult
  cheap / expensive
  safe / dangerous
  strong / weak
  hot warm / cold
  wet / dry
  full crowded / empty
  early / late
  earlier / later
  older / younger newer
  oldest / youngest newest
  first / last
  before / after
  above / below
  inside indoors / outside outdoors
  internal / external
  near / far
  same similar identical / different
  always often frequently / rarely seldom
  automatic automatically / manual manually
  permanent / temporary
  ascending / descending
  win won / lose lost
  alive / dead
  real / fictional fake
  major / minor
  happy / sad
  love / hate
  daytime / night`;

export const OPPOSITE_GROUPS: readonly string[][][] = OPPOSITES.split("\n").map((line) => line.split("/").map(listOf));

/** Sets of which one member rules out the others. */
const CHOICES = `monday tuesday wednesday thursday friday saturday sunday
  january february march april june july august september october november december
  hourly daily nightly weekly biweekly monthly quarterly yearly
  millisecond second minute hour day week month year
  spring summer autumn winter
  north south east west northeast northwest southeast southwest
  northern southern eastern western
  first second third fourth fifth sixth seventh eighth ninth tenth
  tabs spaces`;

export const CHOICE_GROUPS: readonly string[][] = CHOICES.split("\n").map(listOf);
