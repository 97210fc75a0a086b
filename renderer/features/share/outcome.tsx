import { Alert, Stack, Typography } from '@mui/material';
import type { ExportReport } from '@core/api/share';
import { maskedMessage } from '@core/study/masking';
import type { Member } from '@core/study/series';
import { counted } from '@core/text';
import { useIdentityHidden } from '@renderer/state/identity';
import { DialogFrame } from '@renderer/ui/named-dialog';

/** What an export has written, kept and left out. `members` are those of its case. */
export function Outcome({ report, members }: { report: ExportReport; members: Member[] }) {
  const hidden = useIdentityHidden();
  const shown = (text: string): string => (hidden ? maskedMessage(text, members) : text);
  return (
    <DialogFrame title="Exported">
      <Stack spacing={1} sx={{ overflowWrap: 'anywhere' }}>
        <Typography>{shown(`${counted(report.files, 'file is', 'files are')} in ${report.out}`)}</Typography>
        {report.pseudonyms.map(({ patient, pseudonym }) => (
          <Typography
            key={pseudonym}
          >{`${hidden ? 'The patient' : patient} is now ${pseudonym}. Halftone keeps no record of that.`}</Typography>
        ))}
        {report.warnings.map((warning) => (
          <Alert key={warning} severity="warning">
            {shown(warning)}
          </Alert>
        ))}
        {report.kept.length > 0 && (
          <div>
            <Typography component="h3" sx={{ fontWeight: 600 }}>
              The files still hold
            </Typography>
            <ul style={{ margin: '4px 0', paddingLeft: 20 }}>
              {report.kept.map((line) => (
                <li key={line}>{line}</li>
              ))}
            </ul>
          </div>
        )}
      </Stack>
    </DialogFrame>
  );
}
