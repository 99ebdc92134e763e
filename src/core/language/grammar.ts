// Closed classes of words, which a grammar lists in full. Words with a meaning of their own are in `lexicon.ts`.

export const listOf = (words: string): string[] => words.trim().split(/\s+/);
export const setOf = (words: string): ReadonlySet<string> => new Set(listOf(words));

export const COPULAS =
  setOf(`is are was were be been being am ist sind war waren est sont était es son está están é são è
  sono zijn 是 为 為`);

/** With the copulas, these end a statement's subject. */
export const AUXILIARIES = setOf(`has have had do does did will would shall wird werden wurde hat haben ont は が`);

/** These end a subject too, and say how firmly the rest holds. */
export const MODALS = setOf("can could may might must should kann darf muss soll peut doit puede debe");

export const PREPOSITIONS =
  setOf(`in on at by for from to of with as into onto per via through during about across within
  than upon along around until since toward towards im am um bei von vom für mit zu zum zur à au aux dans pour par avec en
  con para por`);

export const INDEFINITE_ARTICLES = setOf("a an some ein eine einen einem einer un une una um uma een");
export const DEFINITE_ARTICLES = setOf("the der die das den dem des le la les l el los las il lo het");

export const PRONOUNS = setOf("i we you it he she they this that these those there");

/** Words that carry no fact of their own. */
export const FILLERS =
  setOf(`and or but so then here its them their him his her us our your my me who whom whose which what
  where any each every all both such very just now currently still already yet really quite also too however well s someone
  somebody something anyone anything ever other another please und du de d et ne n y o os 的 了 地 得 会 會 被`);

export const NEGATIONS =
  setOf(`not no never nobody none nothing nowhere neither nor cannot without nicht kein keine keinen
  keinem keiner nie niemals ohne pas jamais aucun aucune sans nunca ningún ninguna não non niet geen nooit inte ikke не нет
  никогда без 不 没 沒 未 无 無 非 勿`);

/** Words after which a statement holds only in some cases. */
export const CONDITIONS = setOf("if when whenever unless except otherwise wenn falls außer si sauf если 若 如");

/** Words that make a statement one more of its kind. */
export const ADDITIONS = setOf("also too additionally alternatively another auch aussi también также 也 还");

/** Words that open a sentence which leans on the one before. */
export const BACK_REFERENCES = setOf(`it its this that these those they their he his she her then otherwise however also
  instead here so but er sie es dann il elle ils это он она они 它 这 那 其 こ そ`);

const IRREGULAR = `become became|begin began begun|break broke broken|bring brought|build built|buy bought|catch caught
  |choose chose chosen|come came|draw drew drawn|drive drove driven|eat ate eaten|fall fell fallen|feel felt|fight fought
  |find found|fly flew flown|forbid forbade forbidden|forget forgot forgotten|freeze froze frozen|get got|give gave given
  |go went gone goes|grow grew grown|hear heard|hide hid hidden|hold held|keep kept|know knew known|lead led|lose lost
  |make made|mean meant|meet met|pay paid|ride rode ridden|rise rose risen|run ran|say said|see saw seen|sell sold
  |send sent|show shown|sing sang sung|sit sat|sleep slept|speak spoke spoken|spend spent|stand stood|take took taken
  |teach taught|tell told|think thought|throw threw thrown|wear wore worn|win won|write wrote written
  |child children|foot feet|man men|mouse mice|person people|tooth teeth|woman women`;

/** English forms that no stemmer finds the base of. */
export const BASE_FORMS: ReadonlyMap<string, string> = new Map(
  IRREGULAR.split("|")
    .map(listOf)
    .flatMap(([base = "", ...forms]) => forms.map((form) => [form, base] as const)),
);
