import { BarController, BarElement, CategoryScale, Chart, Legend, LinearScale, Tooltip } from "chart.js";
import { useEffect, useRef } from "react";

Chart.register(BarController, BarElement, CategoryScale, Legend, LinearScale, Tooltip);

interface Props {
  title: string;
  labels: string[];
  /** Up to three, stacked. */
  series: { label: string; values: number[] }[];
}

/** Bars, with the same figures in a table for screen readers. */
export function BarChart({ title, labels, series }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const figures = JSON.stringify({ labels, series });
  useEffect(() => {
    if (!canvas.current) return;
    const { labels, series } = JSON.parse(figures) as Props;
    const style = getComputedStyle(canvas.current);
    const token = (name: string) => style.getPropertyValue(`--${name}`);
    const colours = ["accent", "warn", "muted"].map(token);
    const ticks = { color: token("muted"), precision: 0, maxRotation: 0, font: { family: style.fontFamily } };
    const datasets = series.map(({ label, values }, index) => ({
      label,
      data: values,
      backgroundColor: colours[index],
      hoverBackgroundColor: colours[index],
      borderRadius: 4,
      maxBarThickness: 36,
    }));
    const chart = new Chart(canvas.current, {
      type: "bar",
      data: { labels, datasets },
      options: {
        animation: false,
        maintainAspectRatio: false,
        plugins: { legend: { display: series.length > 1, position: "bottom", labels: { color: token("muted") } } },
        scales: {
          x: { stacked: true, ticks, grid: { display: false } },
          y: { stacked: true, ticks, grid: { color: token("line") }, border: { display: false } },
        },
      },
    });
    return () => chart.destroy();
  }, [figures]);
  return (
    <div className="chart">
      <canvas ref={canvas} aria-hidden />
      <div className="visually-hidden">
        <table>
          <caption>{title}</caption>
          <tbody>
            {labels.map((label, index) => (
              <tr key={index}>
                <th scope="row">{label}</th>
                <td>{series.map((one) => `${one.label}: ${one.values[index] ?? 0}`).join(", ")}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
