import { useMemo, useState, type ReactNode } from 'react';
import { MAP_WORDS } from '../../words/map-words.ts';
import { useWords } from '../words-context.ts';
import { sumAt } from './layers.ts';
import type { PlacesProps } from './MapFigure.tsx';
import './map.css';

const PAGE = 15;
const MOST_CANDIDATES = 5;
const BY_NAME = new Intl.Collator('en', { numeric: true });

interface Column {
  readonly id: string;
  readonly label: string;
  readonly color?: string;
  value(row: number): number;
  text(row: number): string;
}

/** Every place's votes, a page at a time. It turns to the place that is picked on the map. */
export function PrecinctTable({
  list,
  votes,
  shapes,
  apart,
  field,
  selected,
  onSelectUnit,
}: PlacesProps): ReactNode {
  const words = useWords();
  const text = MAP_WORDS[words.edition].table;
  const [sort, setSort] = useState({ id: 'name', descending: false });
  const [search, setSearch] = useState('');
  const [paging, setPaging] = useState<{ page: number; selected?: string | null }>({ page: 0 });
  const { names } = list;
  const byName = useMemo(
    () => [...names.keys()].sort((a, b) => BY_NAME.compare(names[a]!, names[b]!)),
    [names],
  );
  const mapped = useMemo(() => shapes && new Set(shapes.regions.flatMap(({ places }) => places)), [shapes]);

  const ranked = (row: number): number => votes.first.reduce((sum, column) => sum + column[row]!, 0);
  const shareColumn = (id: string, label: string, columns: readonly ArrayLike<number>[]): Column => {
    const value = (row: number): number =>
      columns.reduce((sum, column) => sum + column[row]!, 0) / ranked(row);
    return {
      id,
      label,
      value: (row) => (ranked(row) > 0 ? value(row) : -1),
      text: (row) => (ranked(row) > 0 ? words.percent(value(row)) : '–'),
    };
  };
  const countColumn = (id: string, label: string, column: ArrayLike<number>): Column => ({
    id,
    label,
    value: (row) => column[row]!,
    text: (row) => (column[row] ? words.integer(column[row]) : '–'),
  });
  const named = (field.contenders ?? list.candidates)
    .filter((id) => list.candidates.includes(id))
    .slice(0, MOST_CANDIDATES);
  const others = votes.first.filter((_, at) => !named.includes(list.candidates[at]!));
  const columns = [
    ...named.map((id) => ({
      ...shareColumn(`of ${id}`, field.get(id).short, [votes.first[list.candidates.indexOf(id)]!]),
      color: field.get(id).color,
    })),
    ...(others.length > 0 ? [shareColumn('others', words.others(others.length), others)] : []),
    countColumn('ballots', text.ballots, votes.ballots),
    ...(sumAt(votes.out, byName) > 0 ? [countColumn('out', text.out, votes.out)] : []),
  ];

  const wanted = search.trim().toLowerCase();
  const rows = byName.filter((row) => names[row]!.toLowerCase().includes(wanted));
  const values = columns.find(({ id }) => id === sort.id)?.value;
  if (values) {
    const keys = names.map((_, row) => values(row));
    rows.sort((a, b) => keys[a]! - keys[b]!);
  }
  if (sort.descending) rows.reverse();
  const picked = paging.selected === selected ? -1 : rows.findIndex((row) => names[row] === selected);
  const last = Math.max(0, Math.ceil(rows.length / PAGE) - 1);
  const page = picked < 0 ? Math.min(paging.page, last) : Math.floor(picked / PAGE);
  const turnTo = (to: number): void => setPaging({ page: Math.max(0, Math.min(last, to)), selected });

  const heading = ({ id, label, color }: Pick<Column, 'id' | 'label' | 'color'>): ReactNode => (
    <th
      key={id}
      scope="col"
      aria-sort={id !== sort.id ? undefined : sort.descending ? 'descending' : 'ascending'}
    >
      <button
        type="button"
        onClick={(): void => {
          setSort({ id, descending: id === sort.id ? !sort.descending : id !== 'name' });
          turnTo(0);
        }}
      >
        {color && <span className="chart-swatch" style={{ background: color }} />}
        {label}
      </button>
    </th>
  );
  return (
    <section className="chart precincts" aria-label={text.title}>
      <div className="precincts-bar">
        <h2 className="figure-title">{text.title}</h2>
        {names.length > PAGE && (
          <input
            type="search"
            aria-label={text.find}
            placeholder={text.find}
            value={search}
            onChange={({ target }): void => setSearch(target.value)}
          />
        )}
      </div>
      <div className="precincts-scroll">
        <table>
          <thead>
            <tr>{[{ id: 'name', label: text.place }, ...columns].map(heading)}</tr>
          </thead>
          <tbody>
            {rows.slice(page * PAGE, (page + 1) * PAGE).map((row) => {
              const name = names[row]!;
              return (
                <tr key={row} data-selected={name === selected || undefined}>
                  <th scope="row">
                    {mapped?.has(name) ? (
                      <button
                        type="button"
                        aria-pressed={name === selected}
                        onClick={(): void => {
                          const next = name === selected ? null : name;
                          setPaging({ page, selected: next });
                          onSelectUnit(next);
                        }}
                      >
                        {name}
                      </button>
                    ) : (
                      <>
                        {name || text.noPlace} {mapped && <small>{text.noShape}</small>}
                      </>
                    )}
                  </th>
                  {columns.map((column) => (
                    <td key={column.id}>{column.text(row)}</td>
                  ))}
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <div className="precincts-bar">
        <p className="chart-note">
          {rows.length > 0 ? text.denominator : text.none}
          {apart !== undefined && <strong> {MAP_WORDS[words.edition].apart(apart)}</strong>}
        </p>
        {last > 0 && (
          <p className="precincts-pages">
            <button type="button" aria-disabled={page === 0} onClick={(): void => turnTo(page - 1)}>
              {text.previous}
            </button>
            {text.range(
              words.integer(page * PAGE + 1),
              words.integer(Math.min(rows.length, (page + 1) * PAGE)),
              words.integer(rows.length),
            )}
            <button type="button" aria-disabled={page === last} onClick={(): void => turnTo(page + 1)}>
              {text.next}
            </button>
          </p>
        )}
      </div>
    </section>
  );
}
