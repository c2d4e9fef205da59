import './catalog.css';
import type { BlockDefinition } from '@socsmith/design';
import { catalog } from '@socsmith/ip';
import { GripVertical, SearchX } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { addBlock } from '../canvas/canvas-actions';
import { CategoryIcon } from '../ui/category-icon';
import { EmptyState, SearchBox } from '../ui/elements';
import { groupBy, matchesSearch } from '../ui/lists';
import { PaneHeader } from '../ui/pane';

/** The data of such a drag is the block's id. */
export const BLOCK_DRAG_TYPE = 'application/x-socsmith-block';

function CatalogItem({ definition }: { definition: BlockDefinition }): ReactNode {
  return (
    <button
      type="button"
      className="catalog-item"
      title={definition.summary}
      draggable
      onDragStart={({ dataTransfer }) => dataTransfer.setData(BLOCK_DRAG_TYPE, definition.id)}
      // A click with no count comes from the keyboard.
      onClick={({ detail }) => detail === 0 && addBlock(definition)}
      onDoubleClick={() => addBlock(definition)}
    >
      <CategoryIcon category={definition.category} />
      <span className="ellipsis spacer">{definition.title}</span>
      <GripVertical className="catalog-grip" />
    </button>
  );
}

export function CatalogView(): ReactNode {
  const [query, setQuery] = useState('');
  const found = [...catalog.values()].filter(({ id, title, category, summary, keywords }) =>
    matchesSearch(query, [id, title, category, summary, ...keywords]),
  );
  const best = found.find(({ title }) => matchesSearch(query, [title])) ?? found[0];
  return (
    <>
      <PaneHeader title="Catalog" />
      <SearchBox
        label="Search blocks"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
        onKeyDown={({ key }) => key === 'Enter' && query.trim() && best && addBlock(best)}
      />
      {found.length === 0 ? (
        <EmptyState icon={SearchX} title="No block matches" text="Try a word such as memory, serial or clock." />
      ) : (
        <div className="scroll">
          {groupBy(found, ({ category }) => category).map(([category, definitions]) => (
            <div key={category} className="catalog-group">
              <h3>{category}</h3>
              {definitions.map((definition) => (
                <CatalogItem key={definition.id} definition={definition} />
              ))}
            </div>
          ))}
        </div>
      )}
      <p className="catalog-hint">Drag a block onto the canvas, or double-click it.</p>
    </>
  );
}
