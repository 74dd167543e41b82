using Tripoint.Scoring;

namespace Tripoint.Fit;

/// <summary>The figures by which a change is judged: the permitted records, clean and under noise that was kept from training.</summary>
internal sealed class DetectorCheck(Corpus corpus, TextWriter log)
{
    public void Run(DetectorNetworks networks)
    {
        void Print(string name, IEnumerable<LabelledRecord> records)
        {
            List<BeatScore> scores = [.. records.AsParallel().AsOrdered()
                .Select(record => BeatScore.Of(record.Name, record.Labels, new TrainingRun(networks, record.Labels).Detect(record.Counts)))];
            var total = BeatScore.Total(name, scores);
            string worst = string.Join(", ", scores.OrderByDescending(score => score.Tally.Fn + score.Tally.Fp).Take(6)
                .Select(score => $"{score.Name} {score.Tally.Fn}+{score.Tally.Fp}"));
            log.WriteLine($"{name,-24} F1 {total.Tally.F1:F3}  missed {total.Tally.Fn}, false {total.Tally.Fp}  "
                + $"RR p95 {total.RrErrorsMs.Percentile(95):F1} ms  worst: {worst}");
        }

        foreach ((string set, LabelledRecord[] records) in corpus.HeldOut.Where(set => set.Value.Any(record => record.Labels.Beats.Count > 0)))
        {
            Print($"{set}, held out", records);
        }

        Print("mitdb, seen", corpus.Mitdb);
        Print("qtdb", corpus.Qtdb);
        Print("exercise", corpus.Exercise);
        foreach (int snrDb in new[] { 6, 0, -3, -6 })
        {
            Print($"motion {snrDb} dB", corpus.Mitdb.Concat(corpus.Qtdb)
                .Select(record => WithHeldOutNoise(record, corpus.ElectrodeMotion[0], snrDb)));
        }

        Print("impostors 0 dB", corpus.Mitdb.Concat(corpus.Qtdb)
            .Select(record => WithHeldOutNoise(record, corpus.ElectrodeMotion[0], 0, hasImpostors: true)));
        Print("muscle 0 dB", corpus.Mitdb.Concat(corpus.Qtdb).Select(record => WithHeldOutNoise(record, corpus.Muscle[0], 0)));
    }

    private LabelledRecord WithHeldOutNoise(LabelledRecord record, int[] noise, double snrDb, bool hasImpostors = false)
    {
        int start = (int)(noise.Length * Augmenter.TrainingShare);
        int length = noise.Length - start;
        var excerpt = Excerpt.Cut(record, 120_000, length, 1);
        double[] played = Excerpt.Play(noise, start, length, 1);
        if (hasImpostors)
        {
            Augmenter.AddImpostors(played, corpus, new Random(Seeds.Scatter(0, -2, record.Labels.Beats.Count)));
        }

        Augmenter.Mix(excerpt, played, snrDb, 30 * Excerpt.Rate, length);
        return record with { Counts = excerpt.ToCounts(), Labels = new Labels(excerpt.Beats) };
    }
}
