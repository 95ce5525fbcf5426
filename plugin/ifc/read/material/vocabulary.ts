import type { Element } from "../../../model/model.ts";
import { anyOf, plain } from "../../../words/patterns.ts";

export type Substance = Element["substance"];

/** These win over a word for concrete beside them: `Concrete Masonry Units`, `CONCRETE/Grout`. */
const NEVER_CONCRETE = anyOf({
  stems: `masonry mauerwerk maconnerie metselwerk muratura mamposteria alvenaria murverk 砌块 砌体
    mortel mortar mortier mortero argamassa zaprawa 砂浆 灌浆料 neopren elastomer rubber gummi caoutchouc 橡胶`,
  words: "grout malta screed estrich cmu",
});

const CONCRETE = anyOf({
  stems: `concret beton betao hormigon formigo calcestruzz cemento.armato zelbet бетон σκυροδεμα 混凝土 砼 预制 預製
    precast pre-cast fertigteil cast.in.(place|situ)`,
  words: "conc cls stb rc rcc жб c\\.a\\.p? ha-\\d\\d hp-\\d\\d rck",
});

const TIMBER = anyOf({
  stems: `timber wood lumber glulam holz madera madeira legno drewn drevo limtre limtra limtræ trevirke kerto
    liimapuu lamelle.colle дерев древес 木 fusta egurra lemn mediena koksne puidu ahsap kereste ξυλ дърв фанер
    softwood hardwood sperrholz multiplex contreplaque kertopuu sahatavara vuren grenen fichte larche douglas 목재`,
  words: `bois hout houten tre tra træ puu clt lvl bsh kvh osb oak pine spruce fir larch birch beech cedar eiche buche kiefer sapin chene
    epicea abete pino roble furu drvo puit lsl psl spf mdf брус сосна
    gl.?[23]\\d[hc]? c.?(14|16|18|22|24|27)(?![\\d/x]) d[3-7]0(?![\\d/x])`,
});

const STEEL = anyOf({
  stems: "steel stahl acier acciaio staal teras сталь стальн χαλυβ 钢 鋼 金属 metal метал plienas terauds стомана 강재",
  words: `acero aco stal stalowa ocel acel otel celik iron inox a36 a992 a572 a500 fe.?(360|430|510) st.?(37|52)
    s.?(235|275|355|420|450|460|690)\\w* q(235|345|355|390|420)\\w* b.?500\\w*
    [cс].?(235|245|255|275|285|345|355|375|390|440|590)(?![\\d/x×]) ст.?3\\S* 09г2с s[smn].?(400|490)\\w? (300|350)w
    a53 a588 a913 aisi.?3\\d\\d corten 1\\.4(301|401|404|571)`,
});

const STEEL_PROFILE = anyOf({
  stems: "deltabeam wide.flange universal.(beam|column) 工字",
  words: `(ipe|ipn|he[abm]|up[ne]|unp|ukb|ukc|ub|uc|pfc|[rsc]hs|hss|hsq)[\\s-]?\\d{2,}\\w*
    he.?\\d{3,4}.?[abm] w\\d+x\\d\\d?(?!\\d)`,
});

/** Beside other words, these are grades and no marks. */
const NAMED_GRADE = /\S[ /-](s(235|275|355)|q(235|345|355))(?!\d)/;
const GLULAM_GRADE = /(?<![a-z])gl ?[23]\d[hc](?![a-z])/;

const INSULATION = `insulation dammung dammstoff isolierung isolatie isolant isolasjon isolering isolamento
  aislamiento aislante izolacj eriste styro polystyr isomo (mineral|rock|stone|glass).?wool (mineral|stein|glas)wolle (mineral|stein|sten|glass?)ull
  laine.de.(roche|verre) lana.(de.|di.)?(roca|roccia|vidrio|vetro) aillament isolante insulating dammplatte hartschaum foam
  polyurethan poliestiren polistiren cellplast isover paroc kingspan celotex 保温 挤塑 聚苯 岩棉 изоляц утеплит пенопл минват`;

const FORMWORK = `formwork shuttering schalung bekisting coffrage encofrado encofrat cassaform cassero cofragem forskaling
  szalun bedneni muotti опалубк 模板`;

const OTHER_MATERIAL = anyOf({
  stems: `${INSULATION} ${FORMWORK} alumin glass plastic kunststoff gypsum plaster brick ziegel ladrillo baksteen 玻璃 砖 铝 塑料
    zero.?weight`,
  words: "eps xps pur pir pu pvc glas verre vidrio vetro gips stone brique tegl air void",
});

/** What exporters write as beams, though it is a fitting, a filling or a form. */
const ACCESSORY = anyOf({
  stems: `${INSULATION} ${FORMWORK}
    einbauteil ingietstuk instortdeel innstøpningsgods ingjutningsgods закладн 埋件
    neopren elastomer oplegrubber oplegplaat oplegvilt lagerplatte appareil.d.appui 垫块 垫板 支座
    verguss mortel mortier mortero 灌浆 砂浆 halfen hijsoog transportanker injectiebuis afstandshouder abstandhalter
    uitsparing aussparung inkeping utsparing stabox beugelbox rasterplaat lifting.(loop|eye|hook|anchor)`,
  words: `embeds? embedment embedded.(plate|part|item) cast-in(?!.(place|situ)) inserts? pads? shims? grout mortar
    rubber dowels? bolts? sleeves? couplers? spacers? isol eps xps`,
});

const FORM = anyOf({ stems: `${INSULATION} ${FORMWORK}` });

const MEMBER = anyOf({
  stems: `beam girder lintel column balk bjelke bjælke trager unterzug binder riegel stutze poutre poteau ligger kolom
    søyle pelare palkki pilari belka балка ригель колонна 梁 柱`,
  words: "vigas? trave travi pilar pilastro",
});

const REINFORCEMENT = anyOf({
  stems:
    "rebar reinforcing.bar reinforcement bewehrung betonstahl armering armature wapening raudoit zbrojeni арматур 钢筋(?!混)",
  words: "stirrups? bugel armadura armatura",
});

const STRAND = anyOf({
  stems: `(7|seven).?wire prestressing.(steel|wire|bar) spann(stahl|litze|draht|glied|tau|lina|armering) litze
    voorspan(streng|staal) jannepunos cordoalha канат 钢绞线`,
  words: "strands? tendons? torons? trefol[oi] punos",
});

/** `Y1860S7`, `St 1570/1770`, `ASTM A416`, `Grade 270` and `CP-190 RB`. */
const STRAND_GRADE = /\b(y ?(1[0-9]|2[0-3])\d0(?!\d)|st ?1\d{3} ?\/ ?[12]\d{3}|a ?416|gr(ade)? ?270|cp.?(190|210))/;

/** A name such as `Strand confinement link` is not that of a strand. */
const ROUND_STRANDS = anyOf({ stems: "confin burst splitt spaltzug bugel", words: "links? stirrups? spirals? ties?" });

/** What follows these words is something that the element has, not what it is. */
const HAVING = /\s(with|without|incl|for|on|mit|ohne|fur|met|zonder|avec|sans|con|sin|com|med|uten|z)\b|[+带]/;

/** What the name of a material, or of a grade, says. */
export function substanceOfMaterial(text: string): Substance {
  const words = plain(text);
  const head = words.split(HAVING)[0]!;
  if (NEVER_CONCRETE.test(head)) return "other";
  const substance = structuralSubstance(head) ?? structuralSubstance(words);
  return substance ?? (OTHER_MATERIAL.test(words) ? "other" : "unknown");
}

/** What the name of an element, its type or its profile says. `C24` and `S355` may be marks there, so only words count. */
export function substanceOfName(text: string): Substance {
  const words = plain(text).split(HAVING)[0]!;
  const substance = structuralSubstance(words.replace(/(?<![a-z])[a-z]{1,2}.?\d+/g, " "));
  return (
    substance ??
    (STEEL_PROFILE.test(words) || NAMED_GRADE.test(words) ? "steel" : GLULAM_GRADE.test(words) ? "timber" : "unknown")
  );
}

/** Concrete comes first, since many words for it hold one for steel: `Stahlbeton`, `钢筋混凝土`. */
function structuralSubstance(words: string): Substance | undefined {
  if (CONCRETE.test(words)) return "concrete";
  if (TIMBER.test(words)) return "timber";
  return STEEL.test(words) ? "steel" : undefined;
}

export function namesConcrete(text: string): boolean {
  return CONCRETE.test(plain(text));
}

export function namesReinforcement(text: string): boolean {
  return REINFORCEMENT.test(plain(text).split(HAVING)[0]!);
}

/** Whether a bar's name, grade or material is that of prestressing steel. */
export function namesStrand(text: string): boolean {
  const head = plain(text).split(HAVING)[0]!;
  return STRAND_GRADE.test(head) || (STRAND.test(head) && !ROUND_STRANDS.test(head));
}

export function namesAForm(text: string): boolean {
  return FORM.test(plain(text));
}

export function namesAMember(text: string): boolean {
  return MEMBER.test(plain(text));
}

/** `Beam formwork` is one, but `Pad beam` and `Beam with pad` are not. */
export function namesAnAccessory(text: string): boolean {
  const words = plain(text).split(HAVING)[0]!;
  const found = ACCESSORY.exec(words);
  if (!found) return false;
  // In `Beam 300x600 (grout tubes)` the member is named, and the rest describes it.
  const before = words.slice(0, found.index);
  const describesMember = MEMBER.test(before) && /[\d(,:]|\s-\s/.test(before);
  return !describesMember && !MEMBER.test(words.slice(found.index + found[0].length));
}
