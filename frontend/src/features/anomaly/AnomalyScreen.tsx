export default function AnomalyScreen() {
  return null;
}
