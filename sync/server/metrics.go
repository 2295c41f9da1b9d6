package server

import (
	"net/http"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"
)

type metrics struct {
	registry          *prometheus.Registry
	requests, records *prometheus.CounterVec
	seconds           *prometheus.HistogramVec
}

func newMetrics() *metrics {
	m := &metrics{
		registry: prometheus.NewRegistry(),
		requests: prometheus.NewCounterVec(prometheus.CounterOpts{Name: "herds_requests_total", Help: "Requests answered."}, []string{"route", "outcome"}),
		records:  prometheus.NewCounterVec(prometheus.CounterOpts{Name: "herds_records_total", Help: "Records taken in and handed out."}, []string{"direction"}),
		seconds:  prometheus.NewHistogramVec(prometheus.HistogramOpts{Name: "herds_request_seconds", Help: "Time taken to answer."}, []string{"route"}),
	}
	m.registry.MustRegister(m.requests, m.records, m.seconds, collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	return m
}

// Metrics serves Prometheus metrics. They name no range and no device.
func (s *Server) Metrics() http.Handler {
	return promhttp.HandlerFor(s.metrics.registry, promhttp.HandlerOpts{})
}

func (m *metrics) addCertificateExpiry(end func() time.Time) error {
	options := prometheus.GaugeOpts{Name: "herds_certificate_expiry_timestamp_seconds", Help: "When the given certificate expires."}
	return m.registry.Register(prometheus.NewGaugeFunc(options, func() float64 { return float64(end().Unix()) }))
}
