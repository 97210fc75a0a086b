import { useId, type SVGProps } from 'react';
import { FONT_FAMILIES, weightOf } from '@core/print/fonts';
import { pathData, type Page, type PathItem } from '@core/print/page';
import { TEXT_SCALE } from '@renderer/views/page-canvas';

function Path({ item }: { item: PathItem }) {
  const id = useId();
  const { fill = 'none', stroke, clip } = item;
  return (
    <>
      {clip && (
        <clipPath id={id}>
          <rect {...clip} />
        </clipPath>
      )}
      <path
        d={pathData(item)}
        fill={fill}
        stroke={stroke?.colour}
        strokeWidth={stroke?.width}
        strokeDasharray={stroke?.dash}
        clipPath={clip && `url(#${id})`}
      />
    </>
  );
}

interface Props extends SVGProps<SVGSVGElement> {
  page: Page;
  /** The address of each picture that has been drawn. */
  urlOf(id: string): string | undefined;
}

/** A page in millimetres, for the preview and for the system's print dialog. */
export function PageSvg({ page: { width, height, items }, urlOf, children, ...rest }: Props) {
  return (
    <svg
      viewBox={`0 0 ${width} ${height}`}
      fontFamily={FONT_FAMILIES}
      strokeLinejoin="round"
      textRendering="geometricPrecision"
      {...rest}
    >
      <rect width={width} height={height} fill="#fff" />
      {items.map((item, n) => {
        if (item.kind === 'path') return <Path key={n} item={item} />;
        if (item.kind === 'picture') {
          const href = urlOf(item.id);
          return href ? (
            <image key={n} {...item.box} href={href} preserveAspectRatio="none" />
          ) : (
            <rect key={n} {...item.box} fill="#d7dbdf" />
          );
        }
        return (
          <text
            key={n}
            transform={`translate(${item.x} ${item.y}) scale(${1 / TEXT_SCALE})`}
            fontSize={TEXT_SCALE * item.size}
            fontWeight={weightOf(item.bold)}
            fill={item.colour}
            textLength={TEXT_SCALE * item.width}
            lengthAdjust="spacingAndGlyphs"
            letterSpacing={0}
          >
            {item.text}
          </text>
        );
      })}
      {children}
    </svg>
  );
}
