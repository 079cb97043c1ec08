export default function GrowthScreen() {
  return null;
}
