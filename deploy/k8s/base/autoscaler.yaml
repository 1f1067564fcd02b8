apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: pmprod
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: pmprod}
  minReplicas: 3
  maxReplicas: 20
  # CPU, not pending scenarios: when storage is the limit the silos idle, and more of them would not help.
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 300
      # One silo leaves at a time, and has handed over before the next does.
      policies:
        - {type: Pods, value: 1, periodSeconds: 120}
