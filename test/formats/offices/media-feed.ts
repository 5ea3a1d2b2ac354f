/** A made-up media feed. Each seat has three candidates, a ghost, three booths and postal votes. */

const NAMES = ['ALDER', 'BIRCH', 'CEDAR'];
const PARTIES = ['Australian Labor Party', 'Liberal'];
const BOOTHS = ['Mill', 'Quay', 'Town PPVC'];
/** Last time, in each booth and by post: the three candidates' parties, the ghost and the informal; then the pair. */
const THEN = { first: [400, 380, 0, 170, 50], pair: [500, 450] };
const NONE = { first: [0, 0, 0, 0, 0], pair: [0, 0] };

export const MILL = { first: [420, 350, 200, 0, 30], pair: [560, 410] };
export const QUAY = { first: [380, 400, 190, 0, 40], pair: [500, 470] };
export const NIGHT = [MILL, { first: QUAY.first }];
export const ALL_IN = [MILL, QUAY, MILL, QUAY];

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const identifier = (id, name = '') =>
  `<eml:CandidateIdentifier Id="${id}">${name && `<eml:CandidateName>${name}</eml:CandidateName>`}</eml:CandidateIdentifier>`;

function seatXml(seat, id, { detailed, final }) {
  const { name, returns = [], pair = [0, 1], withheld = '', declared = final } = seat;
  const parts = [0, 1, 2, 3].map((at) => ({ ...NONE, ...returns[at] }));
  const boothsIn = (kind) => parts.slice(0, 3).filter((part) => sum(part[kind]) > 0).length;
  const seatVotes = (kind, of) => {
    const [then, now] = [of(THEN[kind]), parts.map((part) => of(part[kind]))];
    const whereIn = kind === 'pair' ? ` MatchedHistoricFirstPrefsIn="${then * boothsIn('first')}"` : '';
    return `<Votes Historic="${4 * then}" MatchedHistoric="${then * boothsIn(kind)}"${whereIn}>${sum(now)}</Votes>
      <VotesByType><Votes Type="Ordinary" Historic="${3 * then}">${sum(now.slice(0, 3))}</Votes>
      <Votes Type="Postal" Historic="${then}">${now[3]}</Votes></VotesByType>`;
  };
  const about = (at) =>
    identifier(at, `${NAMES[at]}, ${name}`) +
    (PARTIES[at]
      ? `<eml:AffiliationIdentifier><eml:RegisteredName>${PARTIES[at]}</eml:RegisteredName></eml:AffiliationIdentifier>`
      : '') +
    `<Elected>${Boolean(declared) && at === 0}</Elected>`;
  const counts = (votes, who, two, progress = '') => `<FirstPreferences${progress}>
    ${NAMES.map((_, at) => `<Candidate>${who(at)}${votes('first', (row) => row[at])}</Candidate>`).join('\n')}
    <Ghost>${identifier(9, 'DOGWOOD, Dev')}${votes('first', (row) => row[3])}</Ghost>
    <Formal>${votes('first', (row) => sum(row.slice(0, 4)))}</Formal>
    <Informal>${votes('first', (row) => row[4])}</Informal>
    <Total>${votes('first', sum)}</Total></FirstPreferences>
    <TwoCandidatePreferred${withheld && ` ${withheld}="true"`}>
    ${two.map((at, side) => `<Candidate>${who(at)}${votes('pair', (row) => row[side])}</Candidate>`).join('\n')}
    </TwoCandidatePreferred>`;
  const booths = BOOTHS.map((booth, at) => {
    const votes = (kind, of) => `<Votes Historic="${of(THEN[kind])}">${of(parts[at][kind])}</Votes>`;
    const kind = at === 2 ? ' Classification="PrePollVotingCentre"' : '';
    return `<PollingPlace><PollingPlaceIdentifier Id="${id}${at}" Name="${booth}"${kind} />
      ${counts(votes, identifier, returns[at]?.between ?? pair)}</PollingPlace>`;
  });
  return `<Contest${declared ? ' Declared="2030-06-01T00:00:00"' : ''}>
    <eml:ContestIdentifier Id="${id}"><eml:ContestName>${name}</eml:ContestName></eml:ContestIdentifier>
    <PollingDistrictIdentifier><StateIdentifier Id="${seat.state ?? 'TAS'}" /></PollingDistrictIdentifier>
    <Enrolment Historic="5000">5500</Enrolment>
    ${counts(seatVotes, about, pair, ` PollingPlacesReturned="${boothsIn('first')}" PollingPlacesExpected="3"`)}
    ${detailed ? `<PollingPlaces>${booths.join('\n')}</PollingPlaces>` : ''}</Contest>`;
}

const message = (body, time = '19:00') => `<?xml version="1.0" encoding="utf-8"?>
<MediaFeed Created="2030-05-18T${time}:00" xmlns="http://www.aec.gov.au/xml/schema/mediafeed" xmlns:eml="urn:oasis:names:tc:evs:schema:eml">
${body}</MediaFeed>`;

export function mediaFeed(seats, { detailed = true, final = false, time = '19:00' } = {}) {
  const contests = seats.map((seat, at) => seatXml(seat, at + 1, { detailed, final }));
  return message(
    `<Results Phase="${final ? 'FinalResults' : 'ElectionNight'}" Verbosity="Verbose"><eml:EventIdentifier Id="1" />
    <Election><House><Contests>${contests.join('\n')}</Contests></House></Election>
    <Election><Senate><Contests><Contest /></Contests></Senate></Election></Results>`,
    time,
  );
}

/** The files of a preload's zip. Only the first seat's Mill has coordinates. */
export const preload = (names) => ({
  'schema/AEC/core.xsd': '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" />',
  'xml/results.xml': mediaFeed(
    names.map((name) => ({ name, withheld: 'Restricted' })),
    { time: '09:00' },
  ),
  'xml/districts.xml': message(`<PollingDistrictList><PollingPlace>
    <AddressLatitude>-35.5</AddressLatitude><AddressLongitude>149.25</AddressLongitude>
    <PollingPlaceIdentifier Id="10" Name="Mill" /></PollingPlace></PollingDistrictList>`),
});
