import type { EntityType } from "./graph";

const listed = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));
const typed = (lists: Partial<Record<EntityType, string>>): ReadonlyMap<string, EntityType> =>
  new Map(
    Object.entries(lists).flatMap(([type, words]) =>
      [...listed(words)].map((word) => [word, type as EntityType] as const),
    ),
  );

/** Words that are often in capitals or linked, and name nothing. */
export const LABELS = listed(`note notes step steps todo fixme tbd overview introduction summary example examples usage
readme license index home start status warning error tip important info test default true false null none yes ok okay done
new next part section chapter figure table phase option version terminal method problem solution result results faq id
resources references links contents untitled name title description type value file files folder text date time inbox
january february march april may june july august september october november december monday tuesday wednesday thursday
friday saturday sunday jan feb apr aug sep sept oct nov dec mon tue wed thu fri ctrl cmd alt shift enter esc tab am pm utc
kb mb gb tb ms hz fps ii iii iv tv ad bc cd dvd ep lp settings general n/a etc misc moc seedling placeholder daily weekly draft hd ai-generated llc inc ltd hh mm dd yyyy h1 h2 h3`);

/** Words that pick out one of a kind without naming it: "the old server". */
export const QUALIFIERS = listed(`whole old first second third last main current existing original entire single full
right wrong correct following previous final running valid expired different separate specific simple small basic minimalist lightweight powerful given official`);

export const NATIONALITIES =
  listed(`american british english french german italian spanish portuguese dutch belgian swiss
austrian swedish norwegian danish finnish polish czech hungarian russian ukrainian greek turkish irish scottish welsh canadian
mexican brazilian australian chinese japanese korean indian pakistani iranian iraqi israeli egyptian african asian european
arab arabic jewish christian muslim catholic protestant roman latin soviet persian hebrew islamic romanian serbian croatian
bulgarian thai vietnamese filipino indonesian cuban argentine hindu buddhist nazi western eastern northern southern allied`);

export const TITLES =
  listed(`mr mrs ms dr prof professor sir dame lord lady king queen prince princess president senator
governor mayor general colonel captain major lieutenant admiral sergeant bishop archbishop pope rev reverend judge emperor
minister chancellor secretary chairman ceo director coach gen col lt capt commander congressman`);

/** Small words that may stand inside a name. */
export const JOINERS = listed("of de del della da di du van von der den la le al bin y &");

/** Verbs that open an instruction, so that their capital belongs to no name. */
export const OPENERS =
  listed(`use using see open run add install select click check create set try read go make start enable
ask call visit learn launch update keep build founded born today later although despite following according unlike like
meet met thanks download press choose added fixed verify ensure configure`);

/** The last word of a name, or the one before its "of", tells its type. */
export const HEADS = typed({
  Organization: `inc ltd llc corp corporation company co gmbh plc group university college school academy institute association
society foundation council committee commission agency department ministry party union league club fc team band orchestra
records bank airlines airways press army navy force forces corps regiment division brigade battalion infantry cavalry squadron
parliament congress senate assembly government labs laboratories industries technologies studios entertainment media
federation organization organisation authority board bureau office police court railway railroad motors radio fm times news
united brothers alliance trust fund guard command fleet church institution communications pictures holdings partners`,
  Location: `city county district province state states kingdom republic island islands isle river lake sea ocean bay gulf
mountain mountains valley hill hills park street road avenue square bridge airport station stadium beach coast creek forest
desert canyon peninsula region township village town borough parish harbor harbour castle palace hall center centre falls
springs heights highway canal empire territory cathedral temple museum hospital arena tower municipality point ridge pass field dock mall estate gardens heath dam reservoir plateau plains`,
  Event: `war battle revolution conference summit festival olympics games cup championship championships tournament election
expo hackathon outage incident siege massacre open prix day bowl`,
  Technology: `api sdk cli server service database queue pipeline engine framework library protocol plugin gateway cache
cluster driver sensor camera compiler worker storage proxy token os studio desktop browser`,
  Document: `guide manual handbook checklist report paper specification spec postmortem act treaty notes summary brief readme plan`,
  Concept: `law theory principle effect paradox razor bias theorem method model award awards prize medal series show album`,
});

export const PLACE_OPENERS = listed(
  "mount mt lake fort port cape san santa los las north south east west northern southern eastern western central upper lower",
);

/** Nouns that describe a name just before or after it: "the band X", "X is a town". */
export const KINDS = typed({
  Person: `singer guitarist drummer bassist vocalist musician composer producer actor actress writer author poet artist painter
politician player footballer coach manager founder director engineer scientist physicist philosopher economist historian
journalist lawyer leader member brother sister son daughter father mother wife husband friend colleague person people
songwriter architect businessman officer professor psychologist mathematician researcher`,
  Organization: `company firm band group label manufacturer organization organisation university school college club team party
agency charity publisher newspaper airline bank startup corporation subsidiary station network channel business retailer`,
  Location: `city town village county country state province region district island river lake mountain suburb capital
municipality neighborhood neighbourhood commune township place location settlement port community`,
  Event: "conference festival tournament event meeting",
  Technology:
    "library framework database language tool app application software protocol plugin package server technology",
  Document: "book paper article essay novel album song single film movie episode document series",
  Concept: "concept idea theory principle",
});

export const TECHNOLOGIES =
  listed(`python javascript typescript java rust kotlin ruby php sql html css json yaml xml markdown
git github gitlab docker kubernetes linux ubuntu debian windows macos ios ipados android postgresql postgres mysql sqlite redis
mongodb kafka rabbitmq nginx node.js npm react vue svelte django flask pytorch tensorflow numpy opencv cuda graphql grpc
http https oauth jwt aws azure terraform ansible jenkins grafana prometheus slack obsidian notion vim emacs chrome firefox
safari icloud onedrive dropbox ros ros2 arduino bluetooth usb gpu cpu pdf latex mermaid ipfs ethereum bitcoin dbt api url uri cli sdk llm c++ c#`);

export const COMMON_PLACES = listed("us u.s u.s. usa uk u.k. ussr uae america europe asia africa");
