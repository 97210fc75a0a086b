import { Box, Button, Typography } from '@mui/material';
import { memo } from 'react';
import { seriesOf } from '@core/case/case';
import { showImage } from '@core/case/documents';
import type { ImagePlace, Report, ReportItem } from '@core/documents/report';
import { seriesName } from '@core/view/labels';
import { edit, useCaseOf } from '@renderer/case/store';
import { Hint } from '@renderer/ui/section';

function ImageButton({ place }: { place: ImagePlace }) {
  const info = useCaseOf(place.seriesId, (doc) => seriesOf(doc, place.seriesId));
  if (!info) return null;
  return (
    <Button onClick={() => edit(info.id, (doc) => showImage(doc, place))} sx={{ py: 0, textAlign: 'left' }}>
      {seriesName(info)}, image {place.slice + 1}
      {info.timepoints > 1 && `, time ${place.time + 1}`}
    </Button>
  );
}

function Line({ item: { role, name, value, places = [] } }: { item: ReportItem }) {
  if (role === 'heading')
    return (
      name && (
        <Typography component="h3" sx={{ mt: 1.25, fontSize: 13.5, fontWeight: 600 }}>
          {name}
        </Typography>
      )
    );
  return (
    <Box sx={{ whiteSpace: 'pre-wrap', ...(role === 'context' && { fontSize: 11, color: 'text.secondary' }) }}>
      {name && (
        <Box component="span" sx={{ color: 'text.secondary' }}>
          {name}:{' '}
        </Box>
      )}
      {role === 'measurement' ? <b>{value}</b> : value}
      {role === 'image' && places.length === 0 && 'an image that is not open'}
      {places.map((place, n) => (
        <ImageButton key={n} place={place} />
      ))}
    </Box>
  );
}

function Items({ items }: { items: ReportItem[] }) {
  return items.map((item, n) => (
    <Box key={n} sx={{ mt: 0.25 }}>
      <Line item={item} />
      {item.children.length > 0 && (
        <Box sx={{ pl: 1.25, borderLeft: 1, borderColor: 'divider' }}>
          <Items items={item.children} />
        </Box>
      )}
    </Box>
  ));
}

export const ReportView = memo(function ReportView({ report: { cautions, facts, root } }: { report: Report }) {
  return (
    <Box sx={{ maxWidth: 760, fontSize: 13, lineHeight: 1.45, overflowWrap: 'anywhere' }}>
      {cautions.length > 0 && <Typography color="warning">{cautions.join(' · ')}</Typography>}
      {facts.map((fact, n) => (
        <Hint key={n}>{fact}</Hint>
      ))}
      <Items items={root.children} />
      {root.children.length === 0 && <Hint warning>This document has no content.</Hint>}
    </Box>
  );
});
