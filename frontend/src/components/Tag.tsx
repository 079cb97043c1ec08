import { Box, Tooltip, useTheme } from "@mui/material";
import { EyeOff, FlaskConical, TriangleAlert } from "lucide-react";
import type { ComponentProps } from "react";
import type { RiskLevel } from "@/lib/risk";

/** A word of state. It borrows the risk scale's tones, so only the abnormal has colour. */
export function Tag({ tone = "low", ...rest }: { tone?: RiskLevel } & ComponentProps<"span">) {
  const { colors } = useTheme();
  const unknown = tone === "unknown";
  return (
    <Box
      component="span"
      {...rest}
      sx={{
        display: "inline-flex",
        alignItems: "center",
        flex: "none",
        gap: 0.5,
        height: 19,
        px: 0.75,
        borderRadius: "4px",
        verticalAlign: "middle",
        fontSize: "0.6875rem",
        fontWeight: 600,
        letterSpacing: 0,
        whiteSpace: "nowrap",
        color: colors.riskText[tone],
        background: unknown
          ? "none"
          : `color-mix(in srgb, ${colors.risk[tone]} 14%, ${colors.surface})`,
        border: unknown ? `1px dashed ${colors.risk.unknown}` : "none",
      }}
    />
  );
}

export function WarningTag({ children }: { children: string }) {
  return (
    <Tag tone="inspect">
      <TriangleAlert size={11} aria-hidden />
      {children}
    </Tag>
  );
}

export function NotSeenTag() {
  return (
    <Tooltip
      describeChild
      title="The newest run did not see it. Its row and size are from an earlier run."
    >
      <Tag tone="unknown">
        <EyeOff size={11} aria-hidden />
        Not seen
      </Tag>
    </Tooltip>
  );
}

export function SimulatedTag() {
  return (
    <Tooltip describeChild title="Its inspections and readings come from a simulator.">
      <Tag>
        <FlaskConical size={11} aria-hidden />
        Simulated
      </Tag>
    </Tooltip>
  );
}
